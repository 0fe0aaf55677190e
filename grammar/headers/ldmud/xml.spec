#if LDMUD
header "xml.h";
const XML_TAG_NAME = 0;
const XML_TAG_ATTRIBUTES = 1;
const XML_TAG_CONTENTS = 2;
const XML_TAG_SIZE = 3;
#endif
