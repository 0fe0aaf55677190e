// The keywords that name a type, and the type that each stands for. They fill the grammar's %typemap.

keyword void = void;
keyword int = int;
keyword float = float;
keyword string = string;
keyword object = object;
keyword mapping = mapping;
keyword mixed = mixed;
keyword status = int;

#if LDMUD
keyword bytes = bytes;
keyword closure = closure;
keyword symbol = symbol;
keyword lwobject = lwobject;
keyword coroutine = coroutine;
keyword lpctype = lpctype;
#else
keyword buffer = bytes;
keyword function = closure;
#endif
