// Paths that may hold JavaScript for the server to run, whatever its settings say.

/** lpcc itself may be installed in one, in a mudlib that is an npm project. */
export const PACKAGE_FOLDER = /(^|[\\/])node_modules([\\/]|$)/i;

/**
 * A plugin may have such a name, or the file that chooses plugins. LPC changes none, since the admin may be about to use
 * one that this server knows nothing of.
 */
export const ADMIN_ONLY = /\.[mc]js$|[\\/]lpcc\.json$/;
