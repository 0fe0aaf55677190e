#if LDMUD
section "Arrays";
/// A new array, or nested arrays for several sizes, filled with copies of a value.
mixed* allocate(int|int*, void|mixed) exact;
/// The first index of a value or character, or -1. For a mapping, whether it has the key.
int member(mixed*|string|bytes|mapping, mixed, void|int) exact;
/// The last index of a value or character before a position, or -1.
int rmember(mixed*|string|bytes, mixed, void|int) exact;
/// Keeps the elements, characters or entries that a function or a mapping accepts.
mixed filter(mapping|mixed*|string|bytes, string|closure|mapping, mixed|mixed& ...);
/// Replaces each element, character, member or entry by what a function or a mapping gives for it.
mixed map(mixed*|mapping|struct|string|bytes, mapping|string|closure, mixed|mixed& ...);
/// Keeps the objects in which the named function returns a true value.
mixed* filter_objects(mixed*, string, mixed|mixed& ...);
/// What the named function returns in each object.
mixed* map_objects(mixed*, string, mixed|mixed& ...);
/// Sorts by a function that says whether two elements are out of order; in place if given a reference.
mixed* sort_array(mixed*|mixed*&, string|closure, mixed|mixed& ...);
/// Groups objects by what a function returns for each. The last argument is a result to leave out.
object**|lwobject** unique_array(mixed*, string|closure, mixed|mixed& ...);
/// Swaps the rows and columns of an array of arrays.
mixed* transpose_array(mixed*);
/// Reverses an array, a string or the bits of an int; in place if given a reference.
mixed reverse(int64|string|bytes|string&|bytes&|mixed*|mixed*&);
/// The greatest of the arguments, or of an array's elements.
mixed max(mixed, mixed ...);
/// The least of the arguments, or of an array's elements.
mixed min(mixed, mixed ...);

section "Mappings";
/// An empty mapping of the given width.
mapping m_allocate(int, int default: 1) exact;
/// A copy with another width.
mapping m_reallocate(mapping, int);
/// Sets a key's values, and returns the mapping.
mapping m_add(mapping, mixed, mixed|mixed& ...);
/// Removes a key, and returns the mapping.
mapping m_delete(mapping, mixed);
/// Given references, a mapping and a key: stores the key's values, and says whether it is there.
int m_contains(mixed&|mapping, mixed&|mixed, mixed|mixed& ...);
/// All the values of a key, or 0.
mixed* m_entry(mapping, mixed);
/// The keys.
mixed* m_indices(mapping) exact;
/// One column of values.
mixed* m_values(mapping, int default: 0) exact;
/// A mapping from an array of keys and an array per column, or from a struct.
mapping mkmapping(mixed*|struct, mixed ...) exact;
/// The array of keys, and an array per column.
mixed* unmkmapping(mapping);
/// The number of values per key.
int widthof(null|mapping) instant;
/// Calls a function with each key and references to its values.
void walk_mapping(mapping, string|closure, mixed|mixed& ...);
/// Keeps the entries whose key a function accepts.
mapping filter_indices(mapping, string|closure, mixed|mixed& ...);
/// Maps each key to what a function returns for it.
mapping map_indices(mapping, string|closure, mixed|mixed& ...);

#if LEGACY
/// An empty mapping of the given width.
mapping allocate_mapping(int, int default: 1) = m_allocate deprecated "Use m_allocate().";
alias mapping_contains = m_contains deprecated "Use m_contains().";
alias filter_mapping = filter_indices deprecated "Use filter_indices().";
alias map_mapping = map_indices deprecated "Use map_indices().";

section "Arrays";
/// Keeps the elements that a function or a mapping accepts.
mixed* filter_array(mixed*, string|closure|mapping, mixed|mixed& ...) = filter deprecated "Use filter().";
/// Replaces each element by what a function returns for it. Gives 0 for anything but an array.
mixed* map_array(mixed, string|closure|mapping, mixed|mixed& ...) deprecated "Use map().";
/// The first index of a value or character, or -1.
int member_array(mixed, mixed*|string) deprecated "Use member().";
/// The elements from one index to another.
mixed* slice_array(mixed*, int, int) deprecated "Use a range.";

section "Association lists";
/// Looks a key up in ordered keys or in an association list.
mixed assoc(mixed, mixed*, void|mixed, void|mixed) deprecated "Use a mapping.";
/// Adds or replaces an entry, or finds the place for a key among ordered keys.
mixed insert_alist(mixed, mixed, mixed ...) deprecated "Use a mapping.";
/// The keys that two ordered arrays have in common.
mixed* intersect_alist(mixed*, mixed*) deprecated "Use the & operator.";
/// Orders an array of keys, and arrays of data with it.
mixed* order_alist(mixed*, mixed* ...) deprecated "Use a mapping.";
#endif

#else
section "Arrays";
/// A new array, filled with a value or with what a function returns for each index.
mixed* allocate(int, void|mixed) exact;
/// The first index of a value or character from a position on, or -1. Flag 1 matches prefixes, and 2 searches backwards.
int member_array(mixed, string|mixed*, void|int, void|int) exact;
/// Keeps the elements, characters or entries that a function accepts.
mixed filter(string|mixed*|mapping, string|function, mixed ...);
/// Keeps the elements that a function accepts.
mixed filter_array(mixed*, string|function, mixed ...) = filter;
/// Replaces each element, character or value by what a function returns for it.
mixed map(string|mapping|mixed*, string|function, mixed ...);
/// Replaces each element by what a function returns for it.
mixed* map_array(mixed*, string|function, mixed ...) = map;
/// A sorted copy, by a comparing function or in a direction.
mixed* sort_array(mixed*, int|string|function, mixed ...);
/// Groups elements by what a function returns for each. The last argument is a result to leave out.
mixed* unique_array(mixed*, string|function, void|mixed);
/// Groups elements in a mapping, under what a function returns for each.
mapping unique_mapping(mixed*, string|function, mixed ...);
#if PACKAGE_CONTRIB
/// Puts the elements in a random order, in place.
mixed* shuffle(mixed*);
/// A random element.
mixed element_of(mixed*);
/// The greatest element, or its index if the flag is set.
mixed max(mixed*, int default: 0);
/// The least element, or its index if the flag is set.
mixed min(mixed*, int default: 0);
#endif

section "Mappings";
/// An empty mapping, or one with these keys and a value, an array of values or a function that gives them.
mapping allocate_mapping(int|mixed*, void|mixed) exact;
/// The keys.
mixed* keys(mapping) exact;
/// The values.
mixed* values(mapping) exact;
/// Removes a key.
void map_delete(mapping, mixed);
/// The value of the longest key that the path starts with, in whole directories.
mixed match_path(mapping, string);
/// Keeps the entries that a function accepts.
mapping filter_mapping(mapping, string|function, mixed ...) = filter;
/// Replaces each value by what a function returns for the entry.
mapping map_mapping(mapping, string|function, mixed ...) = map;
#endif
