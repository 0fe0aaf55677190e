// A living that no one plays. It answers to words, and may chat now and then.
#include <std.h>

inherit "/std/living";

private nosave mapping replies = ([]);
private nosave string *chatter;
private nosave int chat_interval;

// Says `reply` when a player says something with `word` in it.
void add_reply(string word, string reply) {
  replies[lower_case(word)] = reply;
}

void hear(object speaker, string words) {
  if (!interactive(speaker)) return;
  foreach (string word in sort_array(m_indices(replies), (: $1 > $2 ? 1 : -1 :))) {
    if (strstr(lower_case(words), word) < 0) continue;
    speak(replies[word]);
    return;
  }
}

private void chat() {
  act(chatter[random(sizeof(chatter))]);
  call_out(FUNCTION(chat), chat_interval);
}

// Acts out one of `deeds` every so many seconds.
void set_chatter(int seconds, string *deeds) {
  if (!chatter) call_out(FUNCTION(chat), seconds);
  chatter = deeds;
  chat_interval = seconds;
}

// Called once `giver` has handed over `item`.
void receive_gift(object item, object giver) {
  speak("Thank you.");
}
