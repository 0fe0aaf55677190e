#include <case.h>

/* What `call other type check` refuses, and what `call other warn` makes of that. */
#define TYPE_CHECK (256 + 31)
#define ONLY_WARN (256 + 32)

class pair { int left, right; }

int typed(int n, string *names) { return 1; }
int real(float x) { return 1; }
int others(object ob, mapping m, function f, buffer b, class pair p, mixed any) { return 1; }
varargs int optional(int n) { return 1; }
int gathering(int n, mixed *rest...) { return 1; }
int defaulted(int n, int m: (: 2 :)) { return 1; }
untyped(n) { return 1; }

void run() {
    object self = this_object();

    set_config(TYPE_CHECK, 1);
    ERR("right", self->typed(1, ({ 2 })));
    ERR("zeros", self->typed(0, 0));
    ERR("wrong type", self->typed(1, "x"));
    ERR("too few", self->typed(1));
    ERR("too many", self->typed(1, 0, 0));
    ERR("int for float", self->real(1));
    ERR("others", self->others(self, ([]), (: 1 :), allocate_buffer(1), new(class pair), 1));
    ERR("array for class", self->others(0, 0, 0, 0, ({}), 0));
    ERR("varargs", self->optional("x", 2));
    ERR("rest", self->gathering("x"));
    ERR("default", self->defaulted(1));
    ERR("default, wrong type", self->defaulted("x"));
    ERR("default, none", self->defaulted());
    ERR("untyped", self->untyped("x"));
    ERR("untyped, too few", self->untyped());
    ERR("callback", map(({ "x" }), "real", self));
    ERR("pointer", evaluate((: real :), "x"));
    set_config(ONLY_WARN, 1);
    TRY("warned", self->typed("x", 0));
    set_config(TYPE_CHECK, 0);
    ERR("off again", self->typed(1));
    done();
}
