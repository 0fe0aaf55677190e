// Lets one source serve LDMud and FluffOS. Code that uses only these names compiles in both.
#ifndef DIALECT_H
#define DIALECT_H

#ifdef __LDMUD__

#pragma strong_types

#define FUNCTION(name) #'name
#define MOVE_SELF(destination) move_object(this_object(), destination)
#define ENABLE_COMMANDS() configure_object(this_object(), OC_COMMANDS_ENABLED, 1)
#define BECOME_THIS_PLAYER() set_this_player(this_object())
#define REPLACE(text, part, substitute) implode(explode(text, part), substitute)
#define SPEAK_UTF8() configure_interactive(this_object(), IC_ENCODING, "UTF-8")
// A flag for input_to(): a line that starts with ! is an answer like any other, and no command.
#define NO_ESCAPE INPUT_IGNORE_BANG
// 16 hex digits that no one can guess. random() can be predicted, but the salts that md5_crypt() makes up cannot.
#define NEW_SECRET() hash(TLS_HASH_SHA256, md5_crypt("") + md5_crypt(""))[0..15]

#include <configuration.h>
#include <input_to.h>
#include <tls.h>

#else

#pragma strict_types

#define FUNCTION(name) (: name :)
#define MOVE_SELF(destination) move_object(destination)
#define ENABLE_COMMANDS() enable_commands()
#define BECOME_THIS_PLAYER() enable_commands()
#define REPLACE(text, part, substitute) replace_string(text, part, substitute)
#define SPEAK_UTF8() set_encoding("UTF-8")
#define NO_ESCAPE 2
#define NEW_SECRET() sprintf("%08x%08x", secure_random(0x100000000), secure_random(0x100000000))

#define closure function
#define funcall evaluate
#define object_name file_name
#define m_indices keys
#define m_delete map_delete
#define raise_error error
#define strstr strsrch

#endif

#endif
