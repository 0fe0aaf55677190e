// Lets one source serve LDMud and FluffOS. Code that uses only these names compiles in both.
#ifndef DIALECT_H
#define DIALECT_H

#ifdef __LDMUD__

#pragma strong_types

#define FUNCTION(name) #'name
#define MOVE_SELF(destination) move_object(this_object(), destination)
#define ENABLE_COMMANDS() configure_object(this_object(), OC_COMMANDS_ENABLED, 1)
#define BECOME_THIS_PLAYER() set_this_player(this_object())

#include <configuration.h>

#else

#pragma strict_types

#define FUNCTION(name) (: name :)
#define MOVE_SELF(destination) move_object(destination)
#define ENABLE_COMMANDS() enable_commands()
#define BECOME_THIS_PLAYER() enable_commands()

#define closure function
#define funcall evaluate
#define object_name file_name
#define m_indices keys
#define m_delete map_delete
#define raise_error error
#define strstr strsrch

#endif

#endif
