AC_PREREQ([2.70])
AC_INIT([dyn], [1.0])
AC_CONFIG_SRCDIR([src/core/dynnikov.h])
AC_CONFIG_AUX_DIR([.autotools])
AC_CONFIG_MACRO_DIRS([.autotools/m4])
AC_REQUIRE_AUX_FILE([tap-driver.sh])
AM_INIT_AUTOMAKE([foreign subdir-objects -Wall -Wno-portability])
AM_SILENT_RULES([yes])

AC_PROG_CC
AC_PROG_AWK
: "${AR_FLAGS=cr}"
AM_PROG_AR
LT_INIT([disable-static])
AC_CHECK_TOOL([PKG_CONFIG], [pkg-config], [false])

# Only OpenMP's hints for vectors are used, which need no library.
AC_MSG_CHECKING([for the flag that enables omp simd])
other_flags=$CFLAGS
CFLAGS="$CFLAGS -Werror -fopenmp-simd"
AC_COMPILE_IFELSE([AC_LANG_SOURCE([[extern int x;]])],
                  [SIMD_CFLAGS=-fopenmp-simd], [SIMD_CFLAGS=-Wno-unknown-pragmas])
CFLAGS=$other_flags
AC_MSG_RESULT([$SIMD_CFLAGS])
AC_SUBST([SIMD_CFLAGS])

# DYN_MISSING(what, Debian package): noted now, and reported together at the end.
missing=
AC_DEFUN([DYN_MISSING], [missing="$missing
  $1 (Debian package $2)"])

# DYN_LIBRARY(header, library, function, what, Debian package)
AC_DEFUN([DYN_LIBRARY], [
  found=no
  AC_CHECK_HEADER([$1], [AC_CHECK_LIB([$2], [$3], [found=yes])], [], [AC_INCLUDES_DEFAULT
#include <setjmp.h>
#include <stdarg.h>])
  AS_IF([test $found = no], [DYN_MISSING([$4], [$5])])])

DYN_LIBRARY([gmp.h], [gmp], [__gmpz_roinit_n], [GMP 6], [libgmp-dev])
DYN_LIBRARY([readline/readline.h], [readline], [rl_callback_sigcleanup], [GNU Readline 7],
            [libreadline-dev])
DYN_LIBRARY([mpfr.h], [mpfr], [mpfr_get_q], [MPFR 4], [libmpfr-dev])
AC_CHECK_HEADER([uthash.h], [], [DYN_MISSING([uthash], [uthash-dev])])

# iconv is in the C library on Linux, and apart from it on macOS.
AC_MSG_CHECKING([for iconv])
other_libs=$LIBS
found=no
for ICONV_LIBS in "" -liconv; do
  LIBS="$ICONV_LIBS $other_libs"
  AC_LINK_IFELSE([AC_LANG_PROGRAM([[#include <iconv.h>]], [[iconv_open("", "");]])],
                 [found=yes; break])
done
LIBS=$other_libs
AC_MSG_RESULT([$found])
AS_IF([test $found = no], [DYN_MISSING([iconv], [libc6-dev])])
AC_SUBST([ICONV_LIBS])

# GMP has had a pkg-config file only since 6.2.
AS_IF([$PKG_CONFIG --exists gmp], [GMP_PACKAGE=gmp], [GMP_LIBS=-lgmp])
AC_SUBST([GMP_PACKAGE])
AC_SUBST([GMP_LIBS])

# DYN_RECORDED_NAME(variable, library): the name by which the program just linked would load it,
# from an ELF file or else a Mach-O one.
AC_DEFUN([DYN_RECORDED_NAME], [
  $1=`$OBJDUMP -p conftest$EXEEXT 2>/dev/null | $AWK '/NEEDED.*lib$2/ { print $NF }'`
  AS_IF([test -z "[$]$1"], [$1=`${OTOOL:-otool} -L conftest$EXEEXT 2>/dev/null |
                                $AWK '/lib$2/ { print $(1); exit }'`])])

# FLINT is loaded at run time, so the program needs the name that the linker would record.
AC_ARG_WITH([flint], [AS_HELP_STRING([--without-flint], [leave out the functions for dynamics])])
AC_SEARCH_LIBS([dlopen], [dl])
AS_IF([test "x$with_flint" != xno], [
  AC_MSG_CHECKING([for FLINT])
  flint_library=
  other_libs=$LIBS
  LIBS="-lflint -lgmp $LIBS"
  AC_LINK_IFELSE([AC_LANG_PROGRAM([[#include <gmp.h>
#include <flint/fmpz_poly_factor.h>]], [[fmpz_poly_factor_t f; fmpz_poly_factor_init(f);]])],
    [DYN_RECORDED_NAME([flint_library], [flint])])
  LIBS=$other_libs
  AC_MSG_RESULT([${flint_library:-no}])
  AS_IF([test -n "$flint_library"],
        [AC_DEFINE_UNQUOTED([FLINT_LIBRARY], ["$flint_library"], [FLINT's shared library])],
        [DYN_MISSING([FLINT 2.9 as a shared library, or else --without-flint], [libflint-dev])])])

# A tarball carries the generated scanner and parser.
AC_PROG_YACC
AC_PROG_LEX([noyywrap])
AS_IF([test ! -f "$srcdir/grammar/parser.c"],
      [AS_CASE([`$YACC --version 2>/dev/null | sed 1q`],
               [*Bison*\ 3.[[6-9]]* | *Bison*\ 3.[[1-9][0-9]]* | *Bison*\ [[4-9]].*], [],
               [DYN_MISSING([Bison 3.6 or later], [bison])])])
AS_IF([test ! -f "$srcdir/grammar/scanner.c" && test "${LEX#*flex}" = "$LEX"],
      [DYN_MISSING([Flex], [flex])])

AS_IF([test -n "$missing"], [AC_MSG_ERROR([dyn needs these, which were not found:$missing])])

DYN_LIBRARY([cmocka.h], [cmocka], [_cmocka_run_group_tests], [cmocka], [libcmocka-dev])
AC_PATH_PROG([PYTHON], [python3])
AS_IF([test -z "$PYTHON"], [DYN_MISSING([Python 3], [python3])])
AM_CONDITIONAL([CAN_TEST], [test -z "$missing"])
AS_IF([test -n "$missing"], [AC_MSG_WARN([make check needs these, which were not found:$missing])])

AC_SUBST([with_flint])
AC_CONFIG_FILES([Makefile dynnikov.pc:src/core/dynnikov.pc.in])
AC_OUTPUT
