// The functions that every program can call.
#include <std.h>

#include "simul_efun/text.h"
#include "simul_efun/writef.h"
#include "simul_efun/sformat.h"
#include "simul_efun/objects.h"
#include "simul_efun/to_object.h"

#ifndef __LDMUD__
// FluffOS does not ask the master about exec(), which hands a connection to another object.
int exec(object to, object from) {
  return strstr(object_name(previous_object()), LOGIN + "#") == 0 && efun::exec(to, from);
}

// Nor about shutdown().
varargs void shutdown(int status) {
  if (strstr(object_name(previous_object()), "/secure/") != 0) error("Only /secure may shut the game down.\n");
  foreach (object user in users()) catch(user->save());
  efun::shutdown(status);
}
#endif
