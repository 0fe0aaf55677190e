// When a place is found, and when a missing key is added.
#include "/sys/check.h"

struct pair { mixed first; };

mixed replaced_array() { mixed a = ({ 1 }), kept = a; a[0] &&= (a = 0, 5); return ({ a, kept }); }
mixed replaced_index() { mixed a = ({ 0, 0 }); int i; a[i] ||= ++i; return a; }
mixed replaced_key() { mapping m = ([]); string k = "a"; m[k] ||= (k = "b"); return m; }
mixed replaced_struct() { struct pair p = (<pair>), kept = p; p.first ||= (p = 0, 5); return kept.first; }

#define KEYS(expr) { mapping m = ([]); catch(expr; nolog); show(label, m); }

void run()
{
    string label;
    TRY("the array is replaced", replaced_array());
    TRY("the index is replaced", replaced_index());
    TRY("the key is replaced", replaced_key());
    TRY("the struct is replaced", replaced_struct());
    label = "an element of a missing value"; KEYS(m["k"][0] = 1);
    label = "a range of a missing value"; KEYS(m["k"][0..1] = ({}));
    label = "a failed +="; KEYS(m["k"] += any(({ 1 })));
    label = "&&="; KEYS(m["k"] &&= 1);
    label = "||= 0"; KEYS(m["k"] ||= 0);
    label = "+= 0"; KEYS(m["k"] += 0);
    label = "++"; KEYS(m["k"]++);
    done();
}
