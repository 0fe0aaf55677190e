// The program that efuns get by its name. It is loaded afresh for each case.
inherit "/thing";
