' Keywords of Rust and C, names that differ only in dots, and text that looks like code.
Dim type = 1, fn = 2, self = 3, a.b = 4, a_b = 5, t1 = 6, _ = 7, text = 8, rt = 9, int = 10, errno = 11
Dim frame(1), map(1), program$ = "*/ \ }" ' \
map(1) = 12 : frame(1) = 13
Main
Print program$; Trim$(" x ")
GoTo help
Print "skipped"
help: Print "basic_line!(1); %d ??/"
Sub Main
  Local main = 14, result = 15, scratch$ = "s"
  Print type; fn; self; a.b; a_b; t1; _; text; rt; int; errno; map(1); frame(1); main; result; scratch$ + "t"
End Sub
Function Trim$(s$)
  Trim$ = "[" + s$ + "]"
End Function
