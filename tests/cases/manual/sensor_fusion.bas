' Held still, each filter settles on the attitude that its sensors imply, however long its steps take.
Option Angle Degrees
Sub Settle mahony, wanted_roll, wanted_yaw
  Local c = Cos(wanted_roll), s = Sin(wanted_roll), east = -Sin(wanted_yaw), north = Cos(wanted_yaw)
  Local pitch, roll, yaw, off
  Do
    If mahony Then
      Math SensorFusion Mahony 0, s, c, 0, 0, 0, north, east * c + s, c - east * s, pitch, roll, yaw, 50
    Else
      Math SensorFusion Madgwick 0, s, c, 0, 0, 0, north, east * c + s, c - east * s, pitch, roll, yaw
    EndIf
    off = Abs(pitch) + Abs(roll - wanted_roll) + Abs(yaw - wanted_yaw)
  Loop Until off < 1 Or Timer > 20000
  Print off < 1
End Sub
Settle 0, 6, 8
Settle 1, -20, 30
