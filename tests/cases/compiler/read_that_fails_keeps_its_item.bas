' An item that is too large for an integer is still the next one.
Data 1e300, 1e299 * 10, 1e298, 7
On Error Skip : Read n%
Read x : Print MM.ErrMsg$; n%; x
On Error Skip : Read n%
Read x : Print MM.ErrMsg$; n%; x
command$ = "Read n%"
On Error Skip : Execute command$
Read x, n% : Print n%; x
