section "Databases";

#if FLUFFOS
#ifdef PACKAGE_DB
/// Opens a database by host, name, user and engine, and returns its handle or the error's text.
mixed db_connect(string, string, string|void, int|void);
/// Runs an SQL statement: the number of rows that it found, or the error's text.
mixed db_exec(int, string);
/// One row of the last result, counted from 1.
mixed* db_fetch(int, int);
/// Commits the open transaction.
int db_commit(int);
/// Abandons the open transaction.
int db_rollback(int);
/// Closes a database.
int db_close(int);
/// A line for each open database.
string db_status();
#endif
#endif

#if LDMUD
/// Opens an SQLite file for this object.
int sl_open(string) no_lightweight;
/// Runs an SQL statement with values for its wildcards, and returns the rows, or 0 for none.
mixed sl_exec(string, mixed ...) no_lightweight;
/// The row id of the last insertion.
int sl_insert_id() no_lightweight;
/// Closes this object's SQLite file.
void sl_close() no_lightweight;

/// Opens a MySQL database on this machine, and returns its handle.
int db_connect(string, void|string, void|string);
/// Runs an SQL statement, and returns the handle, or 0 on an error.
int db_exec(int, string);
/// The next row of the last result, or 0.
mixed db_fetch(int);
/// The column names of the last result.
string* db_coldefs(int);
/// How many rows the last statement changed.
int db_affected_rows(int);
/// The value that the last insertion gave to an AUTO_INCREMENT column.
int db_insert_id(int);
/// The text of the last statement's error, or 0.
string db_error(int);
/// Escapes text for a MySQL string literal.
string db_conv_string(string);
/// The handles of all open MySQL databases.
int* db_handles();
/// Closes a MySQL database.
int db_close(int);

/// Opens a PostgreSQL connection for this object; every result goes to the callback.
int pg_connect(string, string|closure, mixed ...) no_lightweight;
/// Queues an SQL statement, and returns its number.
int pg_query(string, void|int) no_lightweight;
/// How many statements of the object still wait for their results, or -1 without a connection.
int pg_pending(object default: this_object);
/// Escapes text for a PostgreSQL string literal.
string pg_conv_string(string);
/// Closes this object's PostgreSQL connection.
void pg_close() no_lightweight;
#endif
