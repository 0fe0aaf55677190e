#if LDMUD
section "Master: booting and ending";
/// Sets up the driver hooks, at boot and after the master was reloaded.
apply inaugurate_master;
/// Names the master's uid.
apply get_master_uid;
/// Loads and names the simul_efun object and its spares.
apply get_simul_efun;
/// Takes one word of `-f`.
apply flag;
/// Lists the files to preload.
apply epilog;
/// Loads one file of that list.
apply preload;
/// Hears that a signal had the master reloaded.
apply external_master_reload;
/// Hears that no new master could be loaded.
apply reactivate_destructed_master;
/// Hears of a signal, and may take it over.
apply handle_external_signal;
/// Hears that a collection was requested, or that memory has run out.
apply low_memory;
/// May free memory after it has run out.
apply quota_demon;
/// Is asked to end the game within so many minutes, for lack of memory.
apply slow_shut_down;
/// Is called in place of a closure's function that `replace_program()` took away.
apply dangling_lfun_closure;
/// Hears that the game ends.
apply notify_shutdown;
/// Takes a player out of the game as it ends.
apply remove_player;

section "Master: compiling and objects";
/// Maps or refuses an include.
apply include_file;
/// Maps or refuses an inherit.
apply inherit_file;
/// Takes a compile error or warning.
apply log_error;
/// Supplies an object for a name that has no file.
apply compile_object;
/// Empties an object before it is destructed, or refuses.
apply prepare_destruct;
/// Decides whether an object may be shadowed.
apply query_allow_shadow;
/// Adds a name to an object in `%O`.
apply printf_obj_name;
/// Names the wizard who owns a file.
apply get_wiz_name;

section "Master: errors";
/// Takes a run-time error.
apply runtime_error;
/// Takes a run-time warning.
apply runtime_warning;
/// Decides whether a heart goes on beating after an error.
apply heart_beat_error;

section "Master: permissions";
/// Rules on a privileged operation.
apply privilege_violation;
/// Rules on reading a file, and may rewrite its path.
apply valid_read;
/// Rules on writing a file, and may rewrite its path.
apply valid_write;
/// Rules on exec().
apply valid_exec;
/// Rules on snoop().
apply valid_snoop;
/// Rules on asking who snoops.
apply valid_query_snoop;
/// Rules on trace() and traceprefix().
apply valid_trace;
/// Rules on seteuid(), under `--legacy`.
apply valid_seteuid;

section "Master: connections";
/// Supplies the object for a new connection.
apply connect;
/// Hears that a connection was lost.
apply disconnect;
/// Takes a datagram.
apply receive_udp;
/// Takes a callback that the ERQ demon will not answer.
apply stale_erq;

section "Master: the editor and parse_command";
/// Completes a path typed in the editor.
apply make_path_absolute;
/// Stores a player's editor settings.
apply save_ed_setup;
/// Gives a player's editor settings.
apply retrieve_ed_setup;
/// Names the file for a lost editor's text.
apply get_ed_buffer_save_file_name;
/// Lists the names that an object, or every object, answers to.
apply parse_command_id_list;
/// Lists its plural names.
apply parse_command_plural_id_list;
/// Lists its adjectives.
apply parse_command_adjectiv_id_list;
/// Lists the prepositions.
apply parse_command_prepos_list;
/// Gives the word for "all".
apply parse_command_all_word;

section "Objects";
/// Is called at every heart beat.
apply heart_beat;
/// Starts a new connection's dialogue.
apply logon;
/// Takes text that is sent to the object.
apply catch_tell;
/// Takes a message that is not text.
apply catch_msg;
/// Tells present() whether the object answers to a name.
apply id;
#endif
