' Checks: OPTION LEGACY's shapes and colours; TRIANGLE SAVE and RESTORE; COLOUR MAP; a font's address
CLS
On Error Skip : Pixel(0, 0) = 1 : Print MM.ErrMsg$
Option Legacy On
Line (0, 0)-(3, 0), 4 : Line -(3, 2), 2
Line (5, 0)-(7, 2), 1, B : Line (11, 2)-(9, 0), 6, BF
Colour 3 : Line (0, 2)-(1, 2) : Pixel(1, 1) = 5
Fill 6, 1, 7
Dump 12, 3
Circle (50, 50), 10, 4 : Circle (80, 50), 10, 2, F : Circle (120, 50), 10, , 2, F
Print Hex$(Pixel(60, 50)), Pixel(50, 50), Hex$(Pixel(80, 50)), Hex$(Pixel(138, 50))
On Error Skip : Colour 16 : Print MM.ErrMsg$
Option Legacy Off
Colour RGB(Red) : Pixel (1 + 1) * 2, 9 : Print Hex$(Pixel(4, 9))

CLS RGB(Blue)
Triangle Save #1, -1, 0, 3, 0, -1, 4
On Error Skip : Blit Read 1, 0, 0, 1, 1 : Print MM.ErrMsg$
CLS RGB(Red)
Triangle Restore 1
Dump 5, 5
On Error Skip : Triangle Restore 1 : Print MM.ErrMsg$
Blit Read 1, 0, 0, 1, 1
On Error Skip : Triangle Restore 1 : Print MM.ErrMsg$
Triangle Save 2, -9, -9, -5, -9, -9, -5 : CLS : Triangle Restore 2 : Print Pixel(0, 0)

Dim c%(2) = (1, 8, 15), f(2), own%(15)
Colour Map c%(), f() : Print Hex$(f(0)), Hex$(f(1)), Hex$(f(2))
own%(8) = 77 : Colour Map c%(), c%(), own%() : Print c%(0); c%(1)
On Error Skip : Colour Map c%(), f() : Print MM.ErrMsg$
On Error Skip : Colour Map c%(), own%() : Print MM.ErrMsg$

a% = MM.Info(Font Address 10) : DefineFont #10 : 01410208
  000081FF : End DefineFont : Print Peek(Byte a%); Peek(Byte a% + 1); Peek(Byte a% + 5); MM.Info(Font Address 11)
GUI Reset LCDPanel

Sub Dump w%, h%
  Local x%, y%, p%
  For y% = 0 To h% - 1
    For x% = 0 To w% - 1
      p% = Pixel(x%, y%)
      Print Mid$(".BGCRMYW", 1 + ((p% >> 7) And 1) + ((p% >> 14) And 2) + ((p% >> 21) And 4), 1);
    Next
    Print
  Next
End Sub
