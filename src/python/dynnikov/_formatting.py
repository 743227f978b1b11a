"""f"{x:.6f}" for a real, with no digit that is not settled."""
import re
from decimal import Decimal

from ._core import call
from ._host import Error
from ._values import Real

USUAL_PRECISION = 6


def formatted(x: Real, form: str) -> str:
    layout, precision, style = re.findall(r"(?s)^(.*?)(?:\.(\d+))?([eEfFgG%]?)\Z", form)[0]
    count = int(precision or USUAL_PRECISION)
    places = count + 2 * (style == "%")
    if style not in ("f", "F", "%"):
        shown = str(x)
        if not precision and not style:
            return format(shown if shown.startswith("interval") else Decimal(shown), layout)
        if shown == "0.0":
            return format(0.0, form)
        significant = count + 1 if style in ("e", "E") else max(count, 1)
        if shown.startswith("interval") or significant > len(Decimal(shown).as_tuple().digits):
            raise Error(f"{shown} shows fewer than {significant} digits; raise digits(k) "
                        "and compute it again")
        places = significant - 1 - Decimal(shown).adjusted()
    rounded = call("fixed", call("round", x, places), max(places, 0))
    return format(Decimal(rounded), f"{layout}.{count}{style}")
