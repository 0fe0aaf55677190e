section "Hashes and compression";

#if LDMUD
/// Hashes a password as crypt(3) does. Without a salt it makes one up for DES.
string crypt(string|bytes, string|int default: 0);
/// Hashes a password in Apache's `$apr1$` form.
string md5_crypt(string|bytes, string|int default: 0);
/// The digest by a `TLS_HASH_` method, in hexadecimal, optionally iterated.
string hash(int, string|bytes|int*, void|int);
/// The keyed digest by a `TLS_HASH_` method, in hexadecimal.
string hmac(int, string|bytes, string|bytes|int*);
/// The MD5 digest in hexadecimal, optionally iterated.
string md5(int*|string|bytes, void|int) deprecated "obsoleted by hash";
/// The SHA-1 digest in hexadecimal, optionally iterated.
string sha1(int*|string|bytes, void|int) deprecated "obsoleted by hash";

section "JSON and XML";
/// The value of a JSON text.
mixed json_parse(string);
/// A value as JSON.
string json_serialize(mixed);
/// The root element of an XML text, by the indexes of `<xml.h>`.
mixed* xml_parse(string);
/// An element as an XML document.
string xml_generate(mixed*);

#else
/// Hashes a password as crypt(3) does. Without a salt it makes one up for SHA-512.
string crypt(string, string|int);
/// Hashes a password as the oldest MudOS releases did.
string oldcrypt(string, string|int);
/// The CRC-32 of a string or buffer, without the final inversion.
int crc32(string|buffer);
#if PACKAGE_CRYPTO
/// The digest by the named algorithm, in hexadecimal.
string hash(string, string);
#endif
#if PACKAGE_SHA1
/// The SHA-1 digest in hexadecimal.
string sha1(string|buffer);
#endif
#if PACKAGE_COMPRESS
/// Compresses in zlib's format.
buffer compress(string|buffer);
/// Expands what `compress` made.
buffer uncompress(string|buffer);
/// Replaces a file by its gzip form.
int compress_file(string, void|string);
/// Replaces a gzip file by its contents.
int uncompress_file(string, void|string);
#endif
#endif
