private string news = "No news yet.";

private void receive_news(string text, string error) {
  news = error ? "No news: " + error + "." : text;
}

/** Asks the web site for a page. The game goes on meanwhile. */
void fetch_news(string page) {
  http_get("/" + page, #'receive_news);
}

/** What the crier has last heard. */
string cry() {
  return news;
}
