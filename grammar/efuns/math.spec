section "Mathematics";

/// A random int from 0 up to, and without, the argument.
int random(int64) exact instant;

#if LDMUD
/// The absolute value.
mixed abs(int64|float) instant;
/// The number with its sign turned.
mixed negate(int64|float);
/// -1, 0 or 1, by the sign.
int sgn(int|float) instant;
/// The sine.
float sin(int64|float) exact instant;
/// The cosine.
float cos(int64|float) exact instant;
/// The tangent.
float tan(int64|float) exact;
/// The inverse sine.
float asin(float) exact;
/// The inverse cosine.
float acos(float) exact;
/// The inverse tangent.
float atan(int64|float) exact;
/// The angle of the point with this y and x.
float atan2(int64|float, int64|float) exact;
/// The natural logarithm.
float log(int64|float) exact instant;
/// Euler's number to this power.
float exp(int64|float) exact instant;
/// The square root.
float sqrt(int64|float) exact instant;
/// The first number to the power of the second.
float pow(int64|float, int64|float) exact instant;
/// Rounds up.
float ceil(int64|float) exact instant;
/// Rounds down.
float floor(int64|float) exact instant;

#else
/// Like `random`, from the operating system's source for secrets.
int secure_random(int64);
#if PACKAGE_CONTRIB
/// The absolute value.
mixed abs(int64|float) instant;
/// The sum of several rolls of a die, plus a bonus.
int roll_MdN(int, int, int default: 0);
#endif

#if PACKAGE_MATH
/// The sine.
float sin(float) exact instant;
/// The cosine.
float cos(float) exact instant;
/// The tangent.
float tan(float) exact;
/// The inverse sine.
float asin(float) exact;
/// The inverse cosine.
float acos(float) exact;
/// The inverse tangent.
float atan(float) exact;
/// The natural logarithm.
float log(float) exact instant;
/// The logarithm to base 10.
float log10(float|int64) exact;
/// The logarithm to base 2.
float log2(float|int64) exact;
/// Euler's number to this power.
float exp(float) exact instant;
/// The square root.
float sqrt(float|int64) exact instant;
/// The first number to the power of the second.
float pow(float|int64, float|int64) exact instant;
/// Rounds up.
float ceil(float) exact instant;
/// Rounds down.
float floor(float) exact instant;
/// Rounds to the nearest whole number, and a half away from zero.
float round(float) exact;

section "Vectors and matrices";
/// The length of a vector.
float norm(int*|float*);
/// The dot product of two vectors.
float dotprod(int*|float*, int*|float*);
/// The distance between two points.
float distance(int*|float*, int*|float*);
/// The angle between two vectors, in radians.
float angle(int*|float*, int*|float*);
#endif

#if PACKAGE_MATRIX
section "Vectors and matrices";
/// The 4 by 4 identity matrix, row by row.
float* id_matrix();
/// Moves a matrix by x, y and z, in place.
float* translate(float*, float, float, float);
/// Scales a matrix by x, y and z, in place.
float* scale(float*, float, float, float);
/// Turns a matrix about the x axis, in degrees and in place.
float* rotate_x(float*, float);
/// Turns a matrix about the y axis, in degrees and in place.
float* rotate_y(float*, float);
/// Turns a matrix about the z axis, in degrees and in place.
float* rotate_z(float*, float);
/// Turns a matrix to face a point, in place.
float* lookat_rotate(float*, float, float, float);
/// Sets a matrix to look from one point at another.
float* lookat_rotate2(float*, float, float, float, float, float, float);
#endif
#endif
