// The efuns that are never called, by the reason. A `*` stands for any letters.
const LEFT_OUT = {
  "reaches the network": `
    socket_* net_connect send_udp resolve tls_* sys_network_ports sys_reload_tls`,
  "reaches another program": `
    attach_erq_demon send_erq external_start db_* pg_* sl_* async_db_exec`,
  "reads or changes the machine": `
    get_os_env set_os_env query_host_name rusage dump_file_descriptors link`,
  "ends the process, or changes the driver for later calls": `
    shutdown garbage_collection configure_driver set_config set_driver_hook set_eval_limit reset_eval_cost
    set_debug_level clear_debug_level set_extra_wizinfo parse_add_synonym set_author trace traceprefix`,
  "only lpcc has it": `
    unguarded guarded_callers`,
  "writes to the output that carries the results": `
    debug_message`,
  "is random": `
    random secure_random shuffle element_of roll_MdN set_next_reset`,
  "reads the clock": `
    time utime real_time time_ns perf_counter_ns uptime object_time program_time get_eval_cost eval_cost
    max_eval_cost query_load_average`,
  "answers only after the call has ended": `
    async_read async_write async_getdir`,
  "describes the driver's insides": `
    driver_info dump_driver_info wizlist_info memory_info memory_summary mud_status malloc_status debug_info debug_levels
    dumpallobj dump_trace get_garbage reclaim_objects network_stats domain_stats author_stats
    parse_dump pcre_cache pcre_version`,
};

const names = Object.values(LEFT_OUT).join(" ").trim().split(/\s+/);
const pattern = new RegExp(`^(${names.join("|").replaceAll("*", ".*")})$`);

export const isLeftOut = (efun) => efun.unsupported !== undefined || pattern.test(efun.name);
