// See `fill_object_list()` in the master.
