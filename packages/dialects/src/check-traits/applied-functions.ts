/**
 * How LDMud calls into objects, for `#pragma warn_applied_functions`, in the notation of the efun specs.
 * A trailing `void|` parameter may be left out by the function. The word in front is the narrowest visibility that
 * the driver still reaches.
 */
const signatures = (text: string): ReadonlyMap<string, string> =>
  new Map(text.split(";").map((line) => [/(\w+)\(/.exec(line)?.[1] ?? "", line.trim()]));

export const MASTER_APPLIES = signatures(`
  protected void inaugurate_master(int); protected void flag(string); protected void preload(string);
  protected string* epilog(int); protected string|string* get_simul_efun();
  protected string get_master_uid(); protected string get_bb_uid(); protected string get_wiz_name(string);
  protected void external_master_reload(); protected void reactivate_destructed_master(int);
  protected int handle_external_signal(int); protected void notify_shutdown(void|string); protected void slow_shut_down(int);
  protected void low_memory(int, int, int, int); protected void quota_demon();
  protected object connect(); protected void disconnect(object, string); protected void remove_player(object);
  protected void receive_udp(string, bytes, int); protected void stale_erq(closure);
  protected object compile_object(string); protected mixed prepare_destruct(object); protected string printf_obj_name(object);
  protected mixed include_file(string, string, int); protected mixed inherit_file(string, string);
  protected void log_error(string, string, int, int); protected void dangling_lfun_closure();
  protected void runtime_error(string, string, string, int, mixed, int);
  protected void runtime_warning(string, string, string, int, int);
  protected mixed heart_beat_error(object, string, string, string, int, int);
  protected int privilege_violation(string, mixed, mixed, mixed, mixed); protected int query_allow_shadow(object);
  protected string valid_read(string, string, string, object|lwobject);
  protected string valid_write(string, string, string, object|lwobject);
  protected int valid_exec(string, object, object); protected int valid_trace(string, int|string);
  protected int valid_snoop(object, object); protected int valid_query_snoop(object);
  protected string make_path_absolute(string); protected string get_ed_buffer_save_file_name(string);
  protected int save_ed_setup(object, int); protected int retrieve_ed_setup(object);
  protected string* parse_command_id_list(); protected string* parse_command_plural_id_list();
  protected string* parse_command_adjectiv_id_list(); protected string* parse_command_prepos_list();
  protected string parse_command_all_word()`);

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
