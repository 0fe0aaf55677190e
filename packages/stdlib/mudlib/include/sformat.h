// What sformat() does with a value that is wider than its picture.
#ifndef SFORMAT_H
#define SFORMAT_H

#define CLIP_ERROR 0
#define CLIP_ON    1
#define CLIP_OFF   2

#endif
