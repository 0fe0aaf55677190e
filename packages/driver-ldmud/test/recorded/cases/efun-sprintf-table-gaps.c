// Tables with empty entries in various places.

void run()
{
    foreach (string text : ({ "", "\n", "\na\nb", "a\nb\n\n", "a\n\nb\nc\nd\ne\n", "a\nb\n\nc\nd\ne", "a\nb\nc\n\nd\ne\nf\n" }))
        foreach (int columns : ({ 1, 2, 3 }))
            show(sprintf("%Q in %d", text, columns), sprintf("%-#12.*s|", columns, text));
    done();
}
