int *list() { return ({ 1, 2, 3 }); }
void f() { list()[0..1] = ({ 9 }); }
