/* A second client of the interpreter, which knows only its embedding header. */
#include "support.h"

#include <signal.h>
#include <string.h>

#include "core/support/text.h"
#include "core/support/threads.h"
#include "lang/embed.h"

typedef struct {
    interpreter *in;
    text printed, pictures, messages;
    value *shown;
} guest;

static int on_text(void *data, const char *bytes, size_t length) {
    text_append(&((guest *)data)->printed, bytes, length);
    return 0;
}

static void on_value(void *data, const value *shown) {
    guest *g = data;
    value_release(g->shown);
    g->shown = value_retain(shown);
}

static void on_display(void *data, display_kind kind, const char *content) {
    if (kind == DISPLAY_SVG)
        text_add(&((guest *)data)->pictures, content);
}

static void on_message(void *data, const message *m) {
    text_printf(&((guest *)data)->messages, "%d %s %zu %zu %.22s\n", m->kind,
                m->file == NULL ? "-" : m->file, m->line, m->column, m->words);
}

static void interrupt_long_work(void *data, double fraction) {
    (void)fraction;
    interpreter_stop(((guest *)data)->in, STOP_INTERRUPT);
}

static void guest_init(guest *g, void (*progress)(void *, double)) {
    *g = (guest){interpreter_new(
        &(client){g, on_text, on_value, on_display, on_message, .progress = progress})};
}

static void guest_clear(guest *g) {
    value_release(g->shown);
    text_clear(&g->printed);
    text_clear(&g->pictures);
    text_clear(&g->messages);
    interpreter_free(g->in);
}

static run_outcome run(const guest *g, const char *code) {
    return interpreter_run_text(g->in, "cell", code, strlen(code));
}

static long shown_integer(const guest *g) {
    return mpz_get_si(value_as_integer(g->shown));
}

TEST(each_kind_of_result_arrives) {
    guest g;
    guest_init(&g, NULL);
    assert_int_equal(run(&g, "print(\"a\", 1); draw(curve(0; 1)); str(pi - pi);\n6 * 7\n1/0"),
                     RUN_FAILED);
    assert_string_equal(g.printed.bytes, "a 1\n");
    assert_memory_equal(g.pictures.bytes, "<svg", 4);
    assert_int_equal(shown_integer(&g), 42);
    assert_string_equal(g.messages.bytes,
                        "1 cell 1 35 no digit of a real her\n0 cell 3 1 division by zero\n");
    assert_int_equal(run(&g, "f(x) = f(x); f(1)"), RUN_FAILED);
    assert_int_equal(run(&g, "quit"), RUN_QUIT);
    struct sigaction action;
    assert_int_equal(sigaction(SIGINT, NULL, &action), 0);
    assert_true(action.sa_handler == SIG_DFL || action.sa_handler == SIG_IGN);
    guest_clear(&g);
}

TEST(a_builtin_is_called_by_name) {
    guest g;
    guest_init(&g, NULL);
    value *number = value_integer((mpz_t)MPZ_ROINIT_N((mp_limb_t[]){3}, 1));
    value *list = value_list((value *[]){number, number}, 2);
    value *curve = NULL, *back = NULL, *none = NULL;
    assert_int_equal(interpreter_call(g.in, "curve", &list, 1, &curve), RUN_DONE);
    assert_int_equal(interpreter_call(g.in, "extended", &curve, 1, &back), RUN_DONE);
    size_t count = 0;
    assert_int_equal(mpz_get_si(value_as_integer(value_items(back, &count)[3])), -6);
    assert_int_equal(count, 6);
    assert_null(value_as_string(back, &count));
    assert_int_equal(interpreter_call(g.in, "relax", &number, 1, &none), RUN_FAILED);
    assert_int_equal(interpreter_call(g.in, "nonsense", NULL, 0, &none), RUN_FAILED);
    assert_string_equal(g.messages.bytes,
                        "0 - 0 0 argument 1 of relax mu\n0 - 0 0 there is no builtin no\n");
    assert_int_equal(interpreter_call(g.in, "draw", &curve, 1, &none), RUN_DONE);
    assert_null(none);
    assert_true(g.pictures.bytes != NULL &&
                strstr(g.pictures.bytes, "<title>curve(3; 3)</title>") != NULL);
    value *const made[] = {number, list, curve, back};
    for (size_t k = 0; k < COUNT_OF(made); k++)
        value_release(made[k]);
    guest_clear(&g);
}

TEST(an_interrupt_keeps_the_variables) {
    guest g;
    guest_init(&g, interrupt_long_work);
    assert_int_equal(run(&g, "x = 5; while true { }"), RUN_INTERRUPTED);
    assert_int_equal(run(&g, "x = 6"), RUN_INTERRUPTED);
    interpreter_stop(g.in, STOP_NONE);
    assert_int_equal(run(&g, "x"), RUN_DONE);
    assert_int_equal(shown_integer(&g), 5);
    guest_clear(&g);
}

static void *add_up(void *data) {
    run(data, "s = 0; for k in 1..10000 { if k % 2 == 0 { s = s + k } }; s");
    return NULL;
}

TEST(interpreters_share_nothing) {
    guest first, second;
    guest_init(&first, NULL);
    guest_init(&second, NULL);
    pthread_t thread;
    assert_true(thread_start(&thread, add_up, &first));
    add_up(&second);
    pthread_join(thread, NULL);
    assert_int_equal(shown_integer(&first), 25005000);
    assert_int_equal(shown_integer(&second), 25005000);
    guest_clear(&first);
    guest_clear(&second);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_kind_of_result_arrives),
        cmocka_unit_test(a_builtin_is_called_by_name),
        cmocka_unit_test(an_interrupt_keeps_the_variables),
        cmocka_unit_test(interpreters_share_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
