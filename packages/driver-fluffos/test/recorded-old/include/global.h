#define SAY(x) debug_message("@@ " + x)
