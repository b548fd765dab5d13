' A thousand digits of pi, by the spigot method of Rabinowitz and Wagon.
Option Explicit
Option Default Integer
Const DIGITS = 1000, TERMS = DIGITS \ 4 * 14 + 14
Dim remainder(TERMS), last, i, carry, held

For i = 1 To TERMS : remainder(i) = 2000 : Next
Timer = 0
For last = TERMS To 28 Step -14
  carry = 0
  For i = last To 1 Step -1
    carry = carry * i + remainder(i) * 10000
    remainder(i) = carry Mod (2 * i - 1)
    carry = carry \ (2 * i - 1)
  Next
  Print Str$(held + carry \ 10000, 4, 0, "0");
  held = carry Mod 10000
  If Pos > 72 Then Print
Next
Print
Print "Took "; Str$(Timer, 0, 1); " ms"
