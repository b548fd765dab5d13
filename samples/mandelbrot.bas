' The Mandelbrot set, in characters.
Const COLUMNS = 78, ROWS = 24, MOST = 200
Const SHADES$ = " .:-=+*#%"

For row = 0 To ROWS
  line$ = ""
  For column = 0 To COLUMNS - 1
    steps = Escape(3 * column / COLUMNS - 2.2, 2.4 * row / ROWS - 1.2)
    If steps = MOST Then
      line$ = line$ + "@"
    Else
      line$ = line$ + Mid$(SHADES$, Min(Int(Log(steps) * 2) + 1, Len(SHADES$)), 1)
    EndIf
  Next
  Print line$
Next

Function Escape(cx, cy)
  Local x, y, t
  Do While Escape < MOST And x * x + y * y <= 4
    t = x * x - y * y + cx
    y = 2 * x * y + cy
    x = t
    Inc Escape
  Loop
End Function
