void replace() { replace_program("/case" + history["number"]); }

mixed poke(mixed argument) {
  note(name + " is an heir");
  return ::poke(argument);
}
