Data 4, 0, "four"
Read a, b, name$
On Error Skip
c = a / b
If MM.ErrNo Then Dim reason$ = MM.ErrMsg$
Print name$; c; Val(name$) + 1
