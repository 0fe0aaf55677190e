// `text` so many times; "" for a count below 1.
string repeat(string text, int count) {
  string half;
  if (count < 1) return "";
  half = repeat(text, count / 2);
  return count % 2 ? half + half + text : half + half;
}

// The first `count` characters. Ranges differ between the drivers once an end is out of bounds.
string head_of(string text, int count) {
  return count < 1 ? "" : count >= sizeof(text) ? text : text[0..count - 1];
}

// The last `count` characters.
string tail_of(string text, int count) {
  return count < 1 ? "" : count >= sizeof(text) ? text : text[<count..];
}

// Like explode(), but it keeps the empty parts in both dialects.
string *split(string text, string separator) {
  string *parts = ({});
  int at;
  while (sizeof(separator) && (at = strstr(text, separator)) >= 0) {
    parts += ({ head_of(text, at) });
    text = tail_of(text, sizeof(text) - at - sizeof(separator));
  }
  return parts + ({ text });
}

// Fills each %s with the next value. Missing values are empty, and spare ones go at the end.
varargs string format_string(string format, mixed *values) {
  string *parts = split(format, "%s");
  string result = parts[0];
  for (int index = 0; index < sizeof(parts) - 1 || index < sizeof(values); index++) {
    if (index < sizeof(values)) result += values[index];
    if (index < sizeof(parts) - 1) result += parts[index + 1];
  }
  return result;
}

// `text` without the control characters that a terminal would obey. A tab becomes a space.
string printable(string text) {
  for (int code = 1; code < 0xa0; code++) {
    if (code < ' ' || code >= 0x7f) text = REPLACE(text, sprintf("%c", code), code == '\t' ? " " : "");
  }
  return text;
}

// "a, b and c"
string join_words(string *words) {
  if (sizeof(words) < 2) return sizeof(words) ? words[0] : "";
  return implode(words[0..<2], ", ") + " and " + words[<1];
}
