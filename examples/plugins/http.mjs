// Lets LPC fetch pages from one web site. Every LPC author can call an efun, so the plugin decides where requests go.
const SITE = new URL(process.env.NEWS_SITE ?? "http://127.0.0.1:8080");

export default {
  efuns: {
    async "void http_get(string path, closure callback)"(path) {
      const url = new URL(path, SITE);
      if (url.origin !== SITE.origin) throw new Error(`${path} is not on ${SITE.origin}`);
      const response = await fetch(url, { redirect: "error", signal: AbortSignal.timeout(5000) });
      if (!response.ok) throw new Error(`the server answered ${response.status}`);
      return response.text();
    },
  },
};
