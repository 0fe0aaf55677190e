// The flags of writef(), to be combined with |.
#ifndef WRITEF_H
#define WRITEF_H

#define JFY_RIGHT   1
#define TRUNCATE    2
#define TRUNC_RIGHT 4
#define TRUNC_ELL   8
#define QUIET       16

// For old code that cuts its own padding. writef() is not bound to their 61 characters.
#define PAD "                                                             "
#define ERR "*************************************************************"

#endif
