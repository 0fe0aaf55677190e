object to_object(mixed target);

// The "@" that parts an object from its environment: the first one outside any e(...).
private int separator_in(string description) {
  int depth;
  for (int at = 0; at < sizeof(description); at++) {
    if (description[at] == '@' && depth == 0) return at;
    depth += (description[at] == '(') - (description[at] == ')');
  }
  return -1;
}

private int is_of_kind(object candidate, int prefix) {
  int is_player = strstr(object_name(candidate), PLAYER + "#") == 0;
  if (prefix == '%') return is_player;
  if (prefix == '$') return living(candidate) && !is_player;
  return prefix != '!' || !living(candidate);
}

private object object_from_file(string file) {
  object found = find_object(file);
  if (found || strstr(file, "#") >= 0) return found;
  catch(found = load_object(file));
  return found;
}

// With no environment named, the search covers what the player carries and then the player's room.
private object *candidates_in(object place) {
  object player = this_player();
  if (place) return all_inventory(place);
  if (!player) return ({});
  return all_inventory(player) + (environment(player) ? all_inventory(environment(player)) : ({}));
}

private object object_by_name(string description, object place) {
  int prefix = strstr("!%$", description[0..0]) >= 0 ? description[0] : 0;
  string name = prefix ? description[1..] : description;
  foreach (object candidate in candidates_in(place)) {
    if (is_of_kind(candidate, prefix) && candidate->id(name)) return candidate;
  }
  return place || (prefix && prefix != '%') ? 0 : find_account(lower_case(name));
}

private object object_in(string description, object place) {
  object player = this_player();
  object found;
  int position;
  if (description == "") return 0;
  if (description[0] == '#') {
    object *contents = place || player ? all_inventory(place || player) : ({});
    if (!sscanf(description, "#%d", position)) return 0;
    return position >= 0 && position < sizeof(contents) ? contents[position] : 0;
  }
  if (head_of(description, 2) == "e(" && description[<1] == ')') {
    found = to_object(description[2..<2]);
    found = found && environment(found);
  } else if (description == "me") found = player;
  else if (description == "here") found = player && environment(player);
  else if (description[0] == '/') found = object_from_file(description);
  else return object_by_name(description, place);
  return found && (!place || environment(found) == place) ? found : 0;
}

// The object that a description such as "!key@%anna" or "#3@here" means, or 0.
object to_object(mixed target) {
  object place;
  int at;
  if (!stringp(target)) return objectp(target) ? target : 0;
  at = separator_in(target);
  if (at < 0) return object_in(target, 0);
  place = to_object(tail_of(target, sizeof(target) - at - 1));
  return place && object_in(head_of(target, at), place);
}
