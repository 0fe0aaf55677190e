#if FLUFFOS
#ifdef PACKAGE_SOCKETS
section "Sockets";

/// Makes a socket of the given mode, with its read and close callbacks.
int socket_create(int, string|closure, string|closure|void);
/// Gives a socket a local port, and optionally an address.
int socket_bind(int, int, string|void);
/// Lets a bound socket take connections, each announced to the callback.
int socket_listen(int, string|closure);
/// Takes the oldest waiting connection as a new socket.
int socket_accept(int, string|closure, string|closure);
/// Connects a socket to "address port".
int socket_connect(int, string, string|closure, string|closure);
/// Sends a message; a datagram socket also needs "address port".
int socket_write(int, mixed, string|void);
/// Closes a socket, once its output has gone out.
int socket_close(int);
/// Offers a socket to another object, which takes it with socket_acquire() in the callback.
int socket_release(int, object, string|closure);
/// Takes a socket that is being released to this object.
int socket_acquire(int, string|closure, string|closure, string|closure);
/// The text for a socket error number.
string socket_error(int);
/// The remote "address port" of a socket or player, or with a flag the local one.
string socket_address(int|object, int default: 0);
/// Sets a TLS option of a socket.
void socket_set_option(int, int, mixed);
/// Reads a TLS option of a socket.
mixed socket_get_option(int, int);
/// The number, state, mode, addresses and owner of one socket, or of all.
mixed* socket_status(void|int);
#endif

#ifdef PACKAGE_EXTERNAL
/// Starts one of the commands in the driver's config, joined to a socket.
int external_start(int, string|string*, string|closure, string|closure, string|closure|void);
#endif

#ifdef PACKAGE_ASYNC
section "Deferred input and output";

/// Reads a file, and gives its text to the callback later.
void async_read(string, closure);
/// Appends to a file, or with flag 1 overwrites it, and calls back later.
void async_write(string, string, int, closure);
/// Lists a folder, and gives the names to the callback later.
void async_getdir(string, closure);
#ifdef PACKAGE_DB
/// Runs an SQL statement while the game goes on, and calls back with the result of db_exec().
void async_db_exec(int, string, string|closure, mixed ...);
#endif
#endif
#endif
