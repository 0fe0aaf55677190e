// What the library needs to know about this world.
#define WORLD_NAME "a new world"
#define START_ROOM "/world/start"
// Folders of further commands, each with its last slash.
#define WORLD_COMMANDS ({})
