// Functions and a variable for efuns to find, in each object of the world.
int from_base;

varargs void create(mixed first, mixed second) {}
mixed inherited() { return "inherited"; }
varargs mixed echo(mixed a, mixed b, mixed c) { return ({ a, b, c }); }
varargs int truth(mixed a) { return !!a; }
varargs int differ(mixed a, mixed b) { return intp(a) && intp(b) ? (a > b) - (a < b) : 0; }
varargs int broken(mixed a) { return 1 / from_base; }
protected mixed hidden() { return "hidden"; }
private mixed secret() { return "secret"; }
