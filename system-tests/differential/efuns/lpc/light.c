#pragma lightweight
inherit "/base";
