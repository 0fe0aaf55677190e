#define WORLD_NAME "Gull Point"
#define START_ROOM "/world/rooms/jetty"
#define WORLD_COMMANDS ({ "/world/commands/" })

#define ROOMS "/world/rooms/"
#define ITEMS "/world/items/"
#define DEEDS "/world/deeds"
