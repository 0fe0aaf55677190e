// What every file of a world includes.
#ifndef STD_H
#define STD_H

#include "/include/dialect.h"
#include "/world/config.h"

#define BUILDER_CODE "/secure/builder_code"
#define LOGIN        "/secure/login"
#define PLAYER       "/std/player"

#define ACCOUNT_FOLDER "/data/accounts/"
#define PLAYER_FOLDER  "/data/players/"

#endif
