#if FLUFFOS
section "Master: booting and stopping";
/// Gives the files to preload.
apply epilog;
/// Loads one of the files that epilog() named.
apply preload;
/// Takes the word of one -f flag.
apply flag;
/// Is told that a signal is ending the process.
apply crash;
/// Gives the object that takes a new connection.
apply connect;
/// Gives the variables that MSSP reports.
apply get_mud_stats;

section "Master: compiling and loading";
/// Gives the folders in which a program's includes are searched.
apply get_include_path;
/// Redirects, supplies or refuses an include.
apply include_file;
/// Redirects, supplies or refuses an inherited program.
apply inherit_program;
/// Decides whether a file may bypass a simul_efun with efun::.
apply valid_override;
/// Takes each error and warning of the compiler.
apply log_error;
/// Gives the object that stands in for a name without a source file.
apply compile_object;
/// Decides whether a newly loaded object may stay.
apply valid_object;
/// Takes each run-time error with its trace.
apply error_handler;
/// Gives the name that sprintf's %O shows beside an object.
apply object_name;

section "Master: owners";
/// Gives the master's user id.
apply get_root_uid;
/// Gives the user id of the shared part of the mudlib.
apply get_bb_uid;
/// Gives the user id for a new object.
apply creator_file;
/// Gives the author on whom a new object is counted.
apply author_file;
/// Gives the domain on which a new object is counted.
apply domain_file;
/// Gives the privileges for a new object.
apply privs_file;

section "Master: permissions";
/// Allows, refuses or rewrites the path of a read.
apply valid_read;
/// Allows, refuses or rewrites the path of a write.
apply valid_write;
/// Decides on link().
apply valid_link;
/// Decides on bind().
apply valid_bind;
/// Decides who may hide, and who sees the hidden.
apply valid_hide;
/// Decides on seteuid().
apply valid_seteuid;
/// Decides on shadow().
apply valid_shadow;
/// Decides on each socket operation.
apply valid_socket;
/// Decides on each database operation, and may give the password.
apply valid_database;

section "Master: the editor";
/// Turns a path typed in the editor into a full one.
apply make_path_absolute;
/// Names the file that rescues the buffer of a lost editing session.
apply get_save_file_name;
/// Stores a player's editor settings.
apply save_ed_setup;
/// Gives a player's editor settings.
apply retrieve_ed_setup;

section "Master: parsing commands";
/// Gives the word that means everything.
apply parse_command_all_word;
/// Gives the prepositions.
apply parse_command_prepos_list;
/// Gives the livings that can be named from anywhere.
apply parse_command_users;
/// Words the reason why a sentence matched no rule.
apply parser_error_message;
/// Gives the first thing in an object, where there are no environments.
apply parse_get_first_inventory;
/// Gives the thing after an object, where there are no environments.
apply parse_get_next_inventory;
/// Gives what holds an object, where there are no environments.
apply parse_get_environment;

section "Every object";
/// Sets up a new object, with the further arguments of clone_object().
apply create;
/// Is called in a virtual object once it has its name.
apply virtual_start;
/// Is called from time to time in an object that was used.
apply reset;
/// Is called in an object that has long been idle; 0 asks not to be called again.
apply clean_up;
/// Is called in each round after set_heart_beat().
apply heart_beat;
/// Is called before destruction, after set_notify_destruct(1).
apply on_destruct;
/// Is called when an object and a living meet, to add actions.
apply init;
/// Tells whether the object answers to a name.
apply id;
/// Is asked to move the object out of one that is being destructed.
apply move_or_destruct;
/// Takes text sent to an object without a connection.
apply catch_tell;
/// Takes what message() sends.
apply receive_message;
/// Gives the object's names.
apply parse_command_id_list;
/// Gives the object's names in the plural.
apply parse_command_plural_id_list;
/// Gives the object's adjectives to the parser package.
apply parse_command_adjectiv_id_list;
/// Gives the object's adjectives to parse_command().
apply parse_command_adjective_id_list;
/// May change each piece of text in terminal_colour().
apply terminal_colour_replace;

section "Connected objects";
/// Starts the login of a new connection.
apply logon;
/// Is told that the connection was lost.
apply net_dead;
/// May change or take each line of input.
apply process_input;
/// Writes the prompt.
apply write_prompt;
/// Takes the text of a snooped player.
apply receive_snoop;
/// Takes the editor's output, with the RECEIVE_ED option.
apply receive_ed;
/// Takes the client's terminal type.
apply terminal_type;
/// Takes the client's width and height.
apply window_size;
/// Takes a variable of the client's environment.
apply receive_environ;
/// Takes a telnet subnegotiation that the driver does not know.
apply telnet_suboption;
/// Is told that the client speaks GMCP.
apply gmcp_enable;
/// Takes a GMCP message.
apply gmcp;
/// Is told that the client speaks MSDP.
apply msdp_enable;
/// Takes an MSDP message.
apply msdp;
/// Is told that the client speaks MSP.
apply msp_enable;
/// Is told that the client speaks MXP.
apply mxp_enable;
/// Takes an MXP tag.
apply mxp_tag;
/// Takes a ZMP command.
apply zmp_command;
#endif
