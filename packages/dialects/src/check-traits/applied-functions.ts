/**
 * How LDMud calls into objects, for `#pragma warn_applied_functions`, in the notation of the efun specs.
 * A trailing `void|` parameter may be left out by the function. The word in front is the narrowest visibility that
 * the driver still reaches.
 */
const signatures = (text: string): ReadonlyMap<string, string> =>
  new Map(text.split(";").map((line) => [/(\w+)\(/.exec(line)?.[1] ?? "", line.trim()]));

export const MASTER_APPLIES = signatures(`
  visible void inaugurate_master(int); visible void flag(string); visible void preload(string);
  visible string* epilog(int); visible string|string* get_simul_efun();
  visible string get_master_uid(); visible string get_bb_uid(); visible string get_wiz_name(string);
  visible void external_master_reload(); visible void reactivate_destructed_master(int);
  visible int handle_external_signal(int); visible void notify_shutdown(void|string); visible void slow_shut_down(int);
  visible void low_memory(int, int, int, int); visible void quota_demon();
  visible object connect(); visible void disconnect(object, string); visible void remove_player(object);
  visible void receive_udp(string, bytes, int); visible void stale_erq(closure);
  visible object compile_object(string); visible mixed prepare_destruct(object); visible string printf_obj_name(object);
  visible mixed include_file(string, string, int); visible mixed inherit_file(string, string);
  visible void log_error(string, string, int, int); visible void dangling_lfun_closure();
  visible void runtime_error(string, string, string, int, mixed, int);
  visible void runtime_warning(string, string, string, int, int);
  visible mixed heart_beat_error(object, string, string, string, int, int);
  visible int privilege_violation(string, mixed, mixed, mixed, mixed); visible int query_allow_shadow(object);
  visible string valid_read(string, string, string, object|lwobject);
  visible string valid_write(string, string, string, object|lwobject);
  visible int valid_exec(string, object, object); visible int valid_trace(string, int|string);
  visible int valid_snoop(object, object); visible int valid_query_snoop(object);
  visible string make_path_absolute(string); visible string get_ed_buffer_save_file_name(string);
  visible int save_ed_setup(object, int); visible int retrieve_ed_setup(object);
  visible string* parse_command_id_list(); visible string* parse_command_plural_id_list();
  visible string* parse_command_adjectiv_id_list(); visible string* parse_command_prepos_list();
  visible string parse_command_all_word()`);

/** Functions of any other object, and those that a driver hook names, under the hook's name. */
export const OBJECT_APPLIES = signatures(`
  visible int id(string); private void heart_beat(); static int logon(void|int);
  visible void catch_tell(string); visible void catch_msg(struct|mapping|object|lwobject|mixed*, object);
  visible string* parse_command_id_list(); visible string* parse_command_plural_id_list();
  visible string* parse_command_adjectiv_id_list();
  protected void H_CREATE_OB(void|mixed); protected void H_CREATE_SUPER(void|mixed);
  protected void H_CREATE_CLONE(mixed ...); protected void H_CREATE_LWOBJECT(mixed ...);
  protected void H_CREATE_LWOBJECT_COPY(void|mixed); protected void H_CREATE_LWOBJECT_RESTORE(void|mixed);
  protected void H_RESET(); static void|int H_CLEAN_UP(int);
  protected int H_COMMAND(string, object); protected void H_SEND_NOTIFY_FAIL(string, object, object);
  static int|string H_MODIFY_COMMAND(string); static int|string H_MODIFY_COMMAND_FNAME(string);
  protected int H_DEFAULT_METHOD(mixed, string, mixed ...);
  visible void H_PRINT_PROMPT(string); visible void H_NOECHO(int, object, int);
  visible void|mixed H_TELNET_NEG(int, int, int*)`);
