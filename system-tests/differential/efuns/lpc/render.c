// Writes any value as one line of ASCII, without the efuns that print values, since they are under test.

string render(mixed value);

string render_all(mixed *values) { return implode(map(values[0..39], (: render($1) :)) + ({ "" }), ","); }

string render_codes(mixed codes) {
  string text = "";
  for (int i = 0; i < sizeof(codes) && i < 400; i++) {
    text += sprintf(codes[i] >= 32 && codes[i] < 127 && codes[i] != '"' ? "%c" : "{%x}", codes[i]);
  }
  return sizeof(codes) > 400 ? text + "..." + sizeof(codes) : text;
}

// Ten digits, since two maths libraries may differ in the last bit.
string render_float(float value) {
  int exponent;
  if (value != value) return "nan";
  if (value == 0.0) return "0.0";
  if (value / 2.0 == value) return value > 0.0 ? "inf" : "-inf";
  for (; value >= 9.9999999999 || value <= -9.9999999999; exponent++) value /= 10.0;
  for (; value < 0.99999999999 && value > -0.99999999999; exponent--) value *= 10.0;
  return sprintf("%.9fe%d", value, exponent);
}

#ifdef __LDMUD__
string render_mapping(mapping value) {
  string *entries = map(m_indices(value), (: render($1) + ":" + render_all(m_entry(value, $1)) :));
  return "([" + implode(sort_array(entries, #'>), " ") + "]:" + widthof(value) + ")";
}

string render_other(mixed value) {
  if (stringp(value)) return "\"" + render_codes(value) + "\"";
  if (bytesp(value)) return "b\"" + render_codes(value) + "\"";
  if (mappingp(value)) return render_mapping(value);
  if (objectp(value)) return object_name(value);
  if (structp(value)) return "(<" + render_all(to_array(value)) + ">)";
  if (symbolp(value) || lpctypep(value)) return "'" + to_string(value);
  return "<type " + typeof(value) + ">";
}
#else
string render_other(mixed value) {
  if (stringp(value)) return "\"" + render_codes(to_buffer(value)) + "\"";
  if (bufferp(value)) return "b\"" + render_codes(value) + "\"";
  if (objectp(value)) return file_name(value);
  if (classp(value)) return "(<" + render_all(disassemble_class(value)) + ">)";
  if (!mapp(value)) return "<" + typeof(value) + ">";
  return "([" + implode(sort_array(map(keys(value), (: render($1) + ":" + render($(value)[$1]) :)), 1), " ") + "])";
}
#endif

// For a list whose order the drivers do not promise.
mixed unordered(mixed list) {
  mapping seen = ([]);
  if (!pointerp(list)) return list;
  foreach (mixed item in list) seen[render(item)] = 1;
  return seen;
}

string render(mixed value) {
  if (intp(value)) return "" + value;
  if (floatp(value)) return render_float(value);
  if (pointerp(value)) return "({" + render_all(value) + (sizeof(value) > 40 ? "..." + sizeof(value) : "") + "})";
  return render_other(value);
}
