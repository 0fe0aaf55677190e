void test_the_crier_tells_the_news() {
  "/crier"->fetch_news("today");
  when_settled((: expect_equal("/crier"->cry(), "The bridge is open again.") :));
}

void test_a_missing_page_is_no_news() {
  "/crier"->fetch_news("tomorrow");
  when_settled((: expect_equal("/crier"->cry(), "No news: the server answered 404.") :));
}
