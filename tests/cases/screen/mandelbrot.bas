' Checks: MANDELBROT's view and colours. At first there are 80 pixels to the unit, round -0.5.
Mandelbrot
' 0 is inside, -2.5 escapes in one step, 1.25 in two, and 0.5 in five
Look 200 : Look 0 : Look 300 : Look 240
Mandelbrot Draw 4 : Look 240
Mandelbrot 64
Mandelbrot Pan 40, 0 : Look 200
Mandelbrot Centre 260, 120 : Look 160
Mandelbrot Zoom 0.5 : Look 130
Mandelbrot Zoom 1e-300 : Look 0
On Error Skip : Mandelbrot Zoom 0
Print MM.ErrMsg$
Mandelbrot Reset : Mandelbrot Draw : Look 200

Sub Look x
  Print Hex$(Pixel(x, 120))
End Sub
