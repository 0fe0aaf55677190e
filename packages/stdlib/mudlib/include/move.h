// The results of move().
#ifndef MOVE_H
#define MOVE_H

#define MOVE_OK          0
#define MOVE_NOT_ALLOWED 1
#define MOVE_NO_ROOM     2
#define MOVE_DESTRUCTED  3
#define MOVE_NO_DEST     4
#define MOVE_TOO_HEAVY   5
#define MOVE_DOOR_CLOSED 6

#endif
