' Matrices, transforms and filters, with the same array as input and output wherever it fits.
Sub Failed
  Print MM.ErrMsg$ : On Error Clear
End Sub
Dim m(1, 1) = (4, 7, 2, 6), wide(2, 1) = (1, 2, 3, 4, 5, 6), tall(1, 2), v(1) = (1, 1)
Math M_Transpose wide(), tall() : Math M_Print tall()
Math M_Inverse m(), m() : Math M_Print m()
Math M_Mult wide(), tall(), m() : Math M_Mult m(), m(), m() : Math M_Print m()
Math V_Mult m(), v(), v() : Math V_Print v()
On Error Skip : Math M_Mult wide(), wide(), m()
Failed
On Error Skip : Math M_Print v()
Failed

' Too large to expand by minors: 2 on the diagonal and 1 elsewhere, with two rows swapped.
Dim big(11, 11), back(11, 11), unit(11, 11)
Math Set 1, big()
For i = 2 To 11 : big(i, i) = 2 : Next
big(0, 1) = 2 : big(1, 0) = 2
Math M_Inverse big(), back() : Math M_Mult big(), back(), unit()
Print Math(M_Determinant big()); Math(Sum unit()); Math(Max unit()); Math(Magnitude unit()) ^ 2
For i = 0 To 11 : big(i, 5) = big(i, 3) * 3 + big(i, 4) : Next
On Error Skip : Math M_Inverse big(), back()
Failed

Dim s(7) = (1, 2, 3, 4, 5, 6, 7, 8), f(1, 7), phases(7), odd(2)
Math FFT s(), f() : Print f(0, 0); f(0, 1); f(1, 1); f(1, 2)
Math FFT Inverse f(), s() : Print s(0); s(7)
Math FFT Phase s(), phases() : Math FFT Magnitude s(), s() : Print Deg(phases(2)); s(2)
On Error Skip : Math FFT Magnitude odd(), odd()
Failed

Dim x(4) = (0, 1, 2, 3, 4), y(4) = (0, 0, 1, 0, 0), fine_x(8), fine_y(8)
Math Sinc x(), y(), 5, 9, 3, 0.5, fine_x(), fine_y() : Print fine_x(3); Str$(fine_y(4), 2, 4)
Math Sinc x(), y(), 5, 3, 0.25, x(), y() : Math V_Print y()

Option Angle Degrees
Print Math(Atan3 -1, 0); Math(C_Phase Math(C_Polar 1, 90)); Str$(Math(C_Arg Math(C_Cplx 0, 1)), 2, 4)
Print Math(C_And 12, 10); Math(C_Or 12, 10); Math(C_Xor 12, 10); Math(C_Real Math(C_Tanh Math(C_Cplx 900, 0)))
Dim q(4), p(4), u(2) = (1, 0, 0), w(2) = (0, 1, 0)
Math Q_Create 90, 0, 0, 1, q() : Math Q_Vector 2, 0, 0, p() : Math Q_Rotate q(), p(), p() : Print p(2); p(4)
Math V_Cross u(), w(), u() : Print u(0); u(1); u(2)
Math V_Rotate 0, 0, 90, u(), w(), u(), w() : Print u(1); w(2)
Math Set 3, u() : Math Window u(), 5, 9, u() : Print u(0)
