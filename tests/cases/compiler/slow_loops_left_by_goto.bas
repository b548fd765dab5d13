' Each of these loops stays live, which must not slow the build down.
Dim a(9) : a(2) = 1
For i0 = 1 To 5 : If a(i0) = 0 Then GoTo o0
Next
o0:
For i1 = 1 To 5 : If a(i1) = 0 Then GoTo o1
Next
o1:
For i2 = 1 To 5 : If a(i2) = 0 Then GoTo o2
Next
o2:
For i3 = 1 To 5 : If a(i3) = 0 Then GoTo o3
Next
o3:
For i4 = 1 To 5 : If a(i4) = 0 Then GoTo o4
Next
o4:
For i5 = 1 To 5 : If a(i5) = 0 Then GoTo o5
Next
o5:
For i6 = 1 To 5 : If a(i6) = 0 Then GoTo o6
Next
o6:
For i7 = 1 To 5 : If a(i7) = 0 Then GoTo o7
Next
o7:
For i8 = 1 To 5 : If a(i8) = 0 Then GoTo o8
Next
o8:
For i9 = 1 To 5 : If a(i9) = 0 Then GoTo o9
Next
o9:
For i10 = 1 To 5 : If a(i10) = 0 Then GoTo o10
Next
o10:
For i11 = 1 To 5 : If a(i11) = 0 Then GoTo o11
Next
o11:
For i12 = 1 To 5 : If a(i12) = 0 Then GoTo o12
Next
o12:
For i13 = 1 To 5 : If a(i13) = 0 Then GoTo o13
Next
o13:
For i14 = 1 To 5 : If a(i14) = 0 Then GoTo o14
Next
o14:
For i15 = 1 To 5 : If a(i15) = 0 Then GoTo o15
Next
o15:
For i16 = 1 To 5 : If a(i16) = 0 Then GoTo o16
Next
o16:
For i17 = 1 To 5 : If a(i17) = 0 Then GoTo o17
Next
o17:
For i18 = 1 To 5 : If a(i18) = 0 Then GoTo o18
Next
o18:
For i19 = 1 To 5 : If a(i19) = 0 Then GoTo o19
Next
o19:
For i20 = 1 To 5 : If a(i20) = 0 Then GoTo o20
Next
o20:
For i21 = 1 To 5 : If a(i21) = 0 Then GoTo o21
Next
o21:
For i22 = 1 To 5 : If a(i22) = 0 Then GoTo o22
Next
o22:
For i23 = 1 To 5 : If a(i23) = 0 Then GoTo o23
Next
o23:
For i24 = 1 To 5 : If a(i24) = 0 Then GoTo o24
Next
o24:
For i25 = 1 To 5 : If a(i25) = 0 Then GoTo o25
Next
o25:
For i26 = 1 To 5 : If a(i26) = 0 Then GoTo o26
Next
o26:
For i27 = 1 To 5 : If a(i27) = 0 Then GoTo o27
Next
o27:
For i28 = 1 To 5 : If a(i28) = 0 Then GoTo o28
Next
o28:
For i29 = 1 To 5 : If a(i29) = 0 Then GoTo o29
Next
o29:
For i30 = 1 To 5 : If a(i30) = 0 Then GoTo o30
Next
o30:
For i31 = 1 To 5 : If a(i31) = 0 Then GoTo o31
Next
o31:
For i32 = 1 To 5 : If a(i32) = 0 Then GoTo o32
Next
o32:
For i33 = 1 To 5 : If a(i33) = 0 Then GoTo o33
Next
o33:
For i34 = 1 To 5 : If a(i34) = 0 Then GoTo o34
Next
o34:
For i35 = 1 To 5 : If a(i35) = 0 Then GoTo o35
Next
o35:
For i36 = 1 To 5 : If a(i36) = 0 Then GoTo o36
Next
o36:
For i37 = 1 To 5 : If a(i37) = 0 Then GoTo o37
Next
o37:
For i38 = 1 To 5 : If a(i38) = 0 Then GoTo o38
Next
o38:
For i39 = 1 To 5 : If a(i39) = 0 Then GoTo o39
Next
o39:
For i40 = 1 To 5 : If a(i40) = 0 Then GoTo o40
Next
o40:
For i41 = 1 To 5 : If a(i41) = 0 Then GoTo o41
Next
o41:
For i42 = 1 To 5 : If a(i42) = 0 Then GoTo o42
Next
o42:
For i43 = 1 To 5 : If a(i43) = 0 Then GoTo o43
Next
o43:
For i44 = 1 To 5 : If a(i44) = 0 Then GoTo o44
Next
o44:
For i45 = 1 To 5 : If a(i45) = 0 Then GoTo o45
Next
o45:
For i46 = 1 To 5 : If a(i46) = 0 Then GoTo o46
Next
o46:
For i47 = 1 To 5 : If a(i47) = 0 Then GoTo o47
Next
o47:
For i48 = 1 To 5 : If a(i48) = 0 Then GoTo o48
Next
o48:
For i49 = 1 To 5 : If a(i49) = 0 Then GoTo o49
Next
o49:
For i50 = 1 To 5 : If a(i50) = 0 Then GoTo o50
Next
o50:
For i51 = 1 To 5 : If a(i51) = 0 Then GoTo o51
Next
o51:
For i52 = 1 To 5 : If a(i52) = 0 Then GoTo o52
Next
o52:
For i53 = 1 To 5 : If a(i53) = 0 Then GoTo o53
Next
o53:
For i54 = 1 To 5 : If a(i54) = 0 Then GoTo o54
Next
o54:
For i55 = 1 To 5 : If a(i55) = 0 Then GoTo o55
Next
o55:
For i56 = 1 To 5 : If a(i56) = 0 Then GoTo o56
Next
o56:
For i57 = 1 To 5 : If a(i57) = 0 Then GoTo o57
Next
o57:
For i58 = 1 To 5 : If a(i58) = 0 Then GoTo o58
Next
o58:
For i59 = 1 To 5 : If a(i59) = 0 Then GoTo o59
Next
o59:
For i60 = 1 To 5 : If a(i60) = 0 Then GoTo o60
Next
o60:
For i61 = 1 To 5 : If a(i61) = 0 Then GoTo o61
Next
o61:
For i62 = 1 To 5 : If a(i62) = 0 Then GoTo o62
Next
o62:
For i63 = 1 To 5 : If a(i63) = 0 Then GoTo o63
Next
o63:
For i64 = 1 To 5 : If a(i64) = 0 Then GoTo o64
Next
o64:
For i65 = 1 To 5 : If a(i65) = 0 Then GoTo o65
Next
o65:
For i66 = 1 To 5 : If a(i66) = 0 Then GoTo o66
Next
o66:
For i67 = 1 To 5 : If a(i67) = 0 Then GoTo o67
Next
o67:
For i68 = 1 To 5 : If a(i68) = 0 Then GoTo o68
Next
o68:
For i69 = 1 To 5 : If a(i69) = 0 Then GoTo o69
Next
o69:
For i70 = 1 To 5 : If a(i70) = 0 Then GoTo o70
Next
o70:
For i71 = 1 To 5 : If a(i71) = 0 Then GoTo o71
Next
o71:
For i72 = 1 To 5 : If a(i72) = 0 Then GoTo o72
Next
o72:
For i73 = 1 To 5 : If a(i73) = 0 Then GoTo o73
Next
o73:
For i74 = 1 To 5 : If a(i74) = 0 Then GoTo o74
Next
o74:
For i75 = 1 To 5 : If a(i75) = 0 Then GoTo o75
Next
o75:
For i76 = 1 To 5 : If a(i76) = 0 Then GoTo o76
Next
o76:
For i77 = 1 To 5 : If a(i77) = 0 Then GoTo o77
Next
o77:
For i78 = 1 To 5 : If a(i78) = 0 Then GoTo o78
Next
o78:
For i79 = 1 To 5 : If a(i79) = 0 Then GoTo o79
Next
o79:
For i80 = 1 To 5 : If a(i80) = 0 Then GoTo o80
Next
o80:
For i81 = 1 To 5 : If a(i81) = 0 Then GoTo o81
Next
o81:
For i82 = 1 To 5 : If a(i82) = 0 Then GoTo o82
Next
o82:
For i83 = 1 To 5 : If a(i83) = 0 Then GoTo o83
Next
o83:
For i84 = 1 To 5 : If a(i84) = 0 Then GoTo o84
Next
o84:
For i85 = 1 To 5 : If a(i85) = 0 Then GoTo o85
Next
o85:
For i86 = 1 To 5 : If a(i86) = 0 Then GoTo o86
Next
o86:
For i87 = 1 To 5 : If a(i87) = 0 Then GoTo o87
Next
o87:
For i88 = 1 To 5 : If a(i88) = 0 Then GoTo o88
Next
o88:
For i89 = 1 To 5 : If a(i89) = 0 Then GoTo o89
Next
o89:
For i90 = 1 To 5 : If a(i90) = 0 Then GoTo o90
Next
o90:
For i91 = 1 To 5 : If a(i91) = 0 Then GoTo o91
Next
o91:
For i92 = 1 To 5 : If a(i92) = 0 Then GoTo o92
Next
o92:
For i93 = 1 To 5 : If a(i93) = 0 Then GoTo o93
Next
o93:
For i94 = 1 To 5 : If a(i94) = 0 Then GoTo o94
Next
o94:
For i95 = 1 To 5 : If a(i95) = 0 Then GoTo o95
Next
o95:
For i96 = 1 To 5 : If a(i96) = 0 Then GoTo o96
Next
o96:
For i97 = 1 To 5 : If a(i97) = 0 Then GoTo o97
Next
o97:
For i98 = 1 To 5 : If a(i98) = 0 Then GoTo o98
Next
o98:
For i99 = 1 To 5 : If a(i99) = 0 Then GoTo o99
Next
o99:
For i100 = 1 To 5 : If a(i100) = 0 Then GoTo o100
Next
o100:
For i101 = 1 To 5 : If a(i101) = 0 Then GoTo o101
Next
o101:
For i102 = 1 To 5 : If a(i102) = 0 Then GoTo o102
Next
o102:
For i103 = 1 To 5 : If a(i103) = 0 Then GoTo o103
Next
o103:
For i104 = 1 To 5 : If a(i104) = 0 Then GoTo o104
Next
o104:
For i105 = 1 To 5 : If a(i105) = 0 Then GoTo o105
Next
o105:
For i106 = 1 To 5 : If a(i106) = 0 Then GoTo o106
Next
o106:
For i107 = 1 To 5 : If a(i107) = 0 Then GoTo o107
Next
o107:
For i108 = 1 To 5 : If a(i108) = 0 Then GoTo o108
Next
o108:
For i109 = 1 To 5 : If a(i109) = 0 Then GoTo o109
Next
o109:
For i110 = 1 To 5 : If a(i110) = 0 Then GoTo o110
Next
o110:
For i111 = 1 To 5 : If a(i111) = 0 Then GoTo o111
Next
o111:
For i112 = 1 To 5 : If a(i112) = 0 Then GoTo o112
Next
o112:
For i113 = 1 To 5 : If a(i113) = 0 Then GoTo o113
Next
o113:
For i114 = 1 To 5 : If a(i114) = 0 Then GoTo o114
Next
o114:
For i115 = 1 To 5 : If a(i115) = 0 Then GoTo o115
Next
o115:
For i116 = 1 To 5 : If a(i116) = 0 Then GoTo o116
Next
o116:
For i117 = 1 To 5 : If a(i117) = 0 Then GoTo o117
Next
o117:
For i118 = 1 To 5 : If a(i118) = 0 Then GoTo o118
Next
o118:
For i119 = 1 To 5 : If a(i119) = 0 Then GoTo o119
Next
o119:
For i120 = 1 To 5 : If a(i120) = 0 Then GoTo o120
Next
o120:
For i121 = 1 To 5 : If a(i121) = 0 Then GoTo o121
Next
o121:
For i122 = 1 To 5 : If a(i122) = 0 Then GoTo o122
Next
o122:
For i123 = 1 To 5 : If a(i123) = 0 Then GoTo o123
Next
o123:
For i124 = 1 To 5 : If a(i124) = 0 Then GoTo o124
Next
o124:
For i125 = 1 To 5 : If a(i125) = 0 Then GoTo o125
Next
o125:
For i126 = 1 To 5 : If a(i126) = 0 Then GoTo o126
Next
o126:
For i127 = 1 To 5 : If a(i127) = 0 Then GoTo o127
Next
o127:
For i128 = 1 To 5 : If a(i128) = 0 Then GoTo o128
Next
o128:
For i129 = 1 To 5 : If a(i129) = 0 Then GoTo o129
Next
o129:
For i130 = 1 To 5 : If a(i130) = 0 Then GoTo o130
Next
o130:
For i131 = 1 To 5 : If a(i131) = 0 Then GoTo o131
Next
o131:
For i132 = 1 To 5 : If a(i132) = 0 Then GoTo o132
Next
o132:
For i133 = 1 To 5 : If a(i133) = 0 Then GoTo o133
Next
o133:
For i134 = 1 To 5 : If a(i134) = 0 Then GoTo o134
Next
o134:
For i135 = 1 To 5 : If a(i135) = 0 Then GoTo o135
Next
o135:
For i136 = 1 To 5 : If a(i136) = 0 Then GoTo o136
Next
o136:
For i137 = 1 To 5 : If a(i137) = 0 Then GoTo o137
Next
o137:
For i138 = 1 To 5 : If a(i138) = 0 Then GoTo o138
Next
o138:
For i139 = 1 To 5 : If a(i139) = 0 Then GoTo o139
Next
o139:
For i140 = 1 To 5 : If a(i140) = 0 Then GoTo o140
Next
o140:
For i141 = 1 To 5 : If a(i141) = 0 Then GoTo o141
Next
o141:
For i142 = 1 To 5 : If a(i142) = 0 Then GoTo o142
Next
o142:
For i143 = 1 To 5 : If a(i143) = 0 Then GoTo o143
Next
o143:
For i144 = 1 To 5 : If a(i144) = 0 Then GoTo o144
Next
o144:
For i145 = 1 To 5 : If a(i145) = 0 Then GoTo o145
Next
o145:
For i146 = 1 To 5 : If a(i146) = 0 Then GoTo o146
Next
o146:
For i147 = 1 To 5 : If a(i147) = 0 Then GoTo o147
Next
o147:
For i148 = 1 To 5 : If a(i148) = 0 Then GoTo o148
Next
o148:
For i149 = 1 To 5 : If a(i149) = 0 Then GoTo o149
Next
o149:
For i150 = 1 To 5 : If a(i150) = 0 Then GoTo o150
Next
o150:
For i151 = 1 To 5 : If a(i151) = 0 Then GoTo o151
Next
o151:
For i152 = 1 To 5 : If a(i152) = 0 Then GoTo o152
Next
o152:
For i153 = 1 To 5 : If a(i153) = 0 Then GoTo o153
Next
o153:
For i154 = 1 To 5 : If a(i154) = 0 Then GoTo o154
Next
o154:
For i155 = 1 To 5 : If a(i155) = 0 Then GoTo o155
Next
o155:
For i156 = 1 To 5 : If a(i156) = 0 Then GoTo o156
Next
o156:
For i157 = 1 To 5 : If a(i157) = 0 Then GoTo o157
Next
o157:
For i158 = 1 To 5 : If a(i158) = 0 Then GoTo o158
Next
o158:
For i159 = 1 To 5 : If a(i159) = 0 Then GoTo o159
Next
o159:
For i160 = 1 To 5 : If a(i160) = 0 Then GoTo o160
Next
o160:
For i161 = 1 To 5 : If a(i161) = 0 Then GoTo o161
Next
o161:
For i162 = 1 To 5 : If a(i162) = 0 Then GoTo o162
Next
o162:
For i163 = 1 To 5 : If a(i163) = 0 Then GoTo o163
Next
o163:
For i164 = 1 To 5 : If a(i164) = 0 Then GoTo o164
Next
o164:
For i165 = 1 To 5 : If a(i165) = 0 Then GoTo o165
Next
o165:
For i166 = 1 To 5 : If a(i166) = 0 Then GoTo o166
Next
o166:
For i167 = 1 To 5 : If a(i167) = 0 Then GoTo o167
Next
o167:
For i168 = 1 To 5 : If a(i168) = 0 Then GoTo o168
Next
o168:
For i169 = 1 To 5 : If a(i169) = 0 Then GoTo o169
Next
o169:
For i170 = 1 To 5 : If a(i170) = 0 Then GoTo o170
Next
o170:
For i171 = 1 To 5 : If a(i171) = 0 Then GoTo o171
Next
o171:
For i172 = 1 To 5 : If a(i172) = 0 Then GoTo o172
Next
o172:
For i173 = 1 To 5 : If a(i173) = 0 Then GoTo o173
Next
o173:
For i174 = 1 To 5 : If a(i174) = 0 Then GoTo o174
Next
o174:
For i175 = 1 To 5 : If a(i175) = 0 Then GoTo o175
Next
o175:
For i176 = 1 To 5 : If a(i176) = 0 Then GoTo o176
Next
o176:
For i177 = 1 To 5 : If a(i177) = 0 Then GoTo o177
Next
o177:
For i178 = 1 To 5 : If a(i178) = 0 Then GoTo o178
Next
o178:
For i179 = 1 To 5 : If a(i179) = 0 Then GoTo o179
Next
o179:
For i180 = 1 To 5 : If a(i180) = 0 Then GoTo o180
Next
o180:
For i181 = 1 To 5 : If a(i181) = 0 Then GoTo o181
Next
o181:
For i182 = 1 To 5 : If a(i182) = 0 Then GoTo o182
Next
o182:
For i183 = 1 To 5 : If a(i183) = 0 Then GoTo o183
Next
o183:
For i184 = 1 To 5 : If a(i184) = 0 Then GoTo o184
Next
o184:
For i185 = 1 To 5 : If a(i185) = 0 Then GoTo o185
Next
o185:
For i186 = 1 To 5 : If a(i186) = 0 Then GoTo o186
Next
o186:
For i187 = 1 To 5 : If a(i187) = 0 Then GoTo o187
Next
o187:
For i188 = 1 To 5 : If a(i188) = 0 Then GoTo o188
Next
o188:
For i189 = 1 To 5 : If a(i189) = 0 Then GoTo o189
Next
o189:
For i190 = 1 To 5 : If a(i190) = 0 Then GoTo o190
Next
o190:
For i191 = 1 To 5 : If a(i191) = 0 Then GoTo o191
Next
o191:
For i192 = 1 To 5 : If a(i192) = 0 Then GoTo o192
Next
o192:
For i193 = 1 To 5 : If a(i193) = 0 Then GoTo o193
Next
o193:
For i194 = 1 To 5 : If a(i194) = 0 Then GoTo o194
Next
o194:
For i195 = 1 To 5 : If a(i195) = 0 Then GoTo o195
Next
o195:
For i196 = 1 To 5 : If a(i196) = 0 Then GoTo o196
Next
o196:
For i197 = 1 To 5 : If a(i197) = 0 Then GoTo o197
Next
o197:
For i198 = 1 To 5 : If a(i198) = 0 Then GoTo o198
Next
o198:
For i199 = 1 To 5 : If a(i199) = 0 Then GoTo o199
Next
o199:
For i200 = 1 To 5 : If a(i200) = 0 Then GoTo o200
Next
o200:
For i201 = 1 To 5 : If a(i201) = 0 Then GoTo o201
Next
o201:
For i202 = 1 To 5 : If a(i202) = 0 Then GoTo o202
Next
o202:
For i203 = 1 To 5 : If a(i203) = 0 Then GoTo o203
Next
o203:
For i204 = 1 To 5 : If a(i204) = 0 Then GoTo o204
Next
o204:
For i205 = 1 To 5 : If a(i205) = 0 Then GoTo o205
Next
o205:
For i206 = 1 To 5 : If a(i206) = 0 Then GoTo o206
Next
o206:
For i207 = 1 To 5 : If a(i207) = 0 Then GoTo o207
Next
o207:
For i208 = 1 To 5 : If a(i208) = 0 Then GoTo o208
Next
o208:
For i209 = 1 To 5 : If a(i209) = 0 Then GoTo o209
Next
o209:
For i210 = 1 To 5 : If a(i210) = 0 Then GoTo o210
Next
o210:
For i211 = 1 To 5 : If a(i211) = 0 Then GoTo o211
Next
o211:
For i212 = 1 To 5 : If a(i212) = 0 Then GoTo o212
Next
o212:
For i213 = 1 To 5 : If a(i213) = 0 Then GoTo o213
Next
o213:
For i214 = 1 To 5 : If a(i214) = 0 Then GoTo o214
Next
o214:
For i215 = 1 To 5 : If a(i215) = 0 Then GoTo o215
Next
o215:
For i216 = 1 To 5 : If a(i216) = 0 Then GoTo o216
Next
o216:
For i217 = 1 To 5 : If a(i217) = 0 Then GoTo o217
Next
o217:
For i218 = 1 To 5 : If a(i218) = 0 Then GoTo o218
Next
o218:
For i219 = 1 To 5 : If a(i219) = 0 Then GoTo o219
Next
o219:
For i220 = 1 To 5 : If a(i220) = 0 Then GoTo o220
Next
o220:
For i221 = 1 To 5 : If a(i221) = 0 Then GoTo o221
Next
o221:
For i222 = 1 To 5 : If a(i222) = 0 Then GoTo o222
Next
o222:
For i223 = 1 To 5 : If a(i223) = 0 Then GoTo o223
Next
o223:
For i224 = 1 To 5 : If a(i224) = 0 Then GoTo o224
Next
o224:
For i225 = 1 To 5 : If a(i225) = 0 Then GoTo o225
Next
o225:
For i226 = 1 To 5 : If a(i226) = 0 Then GoTo o226
Next
o226:
For i227 = 1 To 5 : If a(i227) = 0 Then GoTo o227
Next
o227:
For i228 = 1 To 5 : If a(i228) = 0 Then GoTo o228
Next
o228:
For i229 = 1 To 5 : If a(i229) = 0 Then GoTo o229
Next
o229:
For i230 = 1 To 5 : If a(i230) = 0 Then GoTo o230
Next
o230:
For i231 = 1 To 5 : If a(i231) = 0 Then GoTo o231
Next
o231:
For i232 = 1 To 5 : If a(i232) = 0 Then GoTo o232
Next
o232:
For i233 = 1 To 5 : If a(i233) = 0 Then GoTo o233
Next
o233:
For i234 = 1 To 5 : If a(i234) = 0 Then GoTo o234
Next
o234:
For i235 = 1 To 5 : If a(i235) = 0 Then GoTo o235
Next
o235:
For i236 = 1 To 5 : If a(i236) = 0 Then GoTo o236
Next
o236:
For i237 = 1 To 5 : If a(i237) = 0 Then GoTo o237
Next
o237:
For i238 = 1 To 5 : If a(i238) = 0 Then GoTo o238
Next
o238:
For i239 = 1 To 5 : If a(i239) = 0 Then GoTo o239
Next
o239:
For i240 = 1 To 5 : If a(i240) = 0 Then GoTo o240
Next
o240:
For i241 = 1 To 5 : If a(i241) = 0 Then GoTo o241
Next
o241:
For i242 = 1 To 5 : If a(i242) = 0 Then GoTo o242
Next
o242:
For i243 = 1 To 5 : If a(i243) = 0 Then GoTo o243
Next
o243:
For i244 = 1 To 5 : If a(i244) = 0 Then GoTo o244
Next
o244:
For i245 = 1 To 5 : If a(i245) = 0 Then GoTo o245
Next
o245:
For i246 = 1 To 5 : If a(i246) = 0 Then GoTo o246
Next
o246:
For i247 = 1 To 5 : If a(i247) = 0 Then GoTo o247
Next
o247:
For i248 = 1 To 5 : If a(i248) = 0 Then GoTo o248
Next
o248:
For i249 = 1 To 5 : If a(i249) = 0 Then GoTo o249
Next
o249:
For i250 = 1 To 5 : If a(i250) = 0 Then GoTo o250
Next
o250:
For i251 = 1 To 5 : If a(i251) = 0 Then GoTo o251
Next
o251:
For i252 = 1 To 5 : If a(i252) = 0 Then GoTo o252
Next
o252:
For i253 = 1 To 5 : If a(i253) = 0 Then GoTo o253
Next
o253:
For i254 = 1 To 5 : If a(i254) = 0 Then GoTo o254
Next
o254:
For i255 = 1 To 5 : If a(i255) = 0 Then GoTo o255
Next
o255:
For i256 = 1 To 5 : If a(i256) = 0 Then GoTo o256
Next
o256:
For i257 = 1 To 5 : If a(i257) = 0 Then GoTo o257
Next
o257:
For i258 = 1 To 5 : If a(i258) = 0 Then GoTo o258
Next
o258:
For i259 = 1 To 5 : If a(i259) = 0 Then GoTo o259
Next
o259:
For i260 = 1 To 5 : If a(i260) = 0 Then GoTo o260
Next
o260:
For i261 = 1 To 5 : If a(i261) = 0 Then GoTo o261
Next
o261:
For i262 = 1 To 5 : If a(i262) = 0 Then GoTo o262
Next
o262:
For i263 = 1 To 5 : If a(i263) = 0 Then GoTo o263
Next
o263:
For i264 = 1 To 5 : If a(i264) = 0 Then GoTo o264
Next
o264:
For i265 = 1 To 5 : If a(i265) = 0 Then GoTo o265
Next
o265:
For i266 = 1 To 5 : If a(i266) = 0 Then GoTo o266
Next
o266:
For i267 = 1 To 5 : If a(i267) = 0 Then GoTo o267
Next
o267:
For i268 = 1 To 5 : If a(i268) = 0 Then GoTo o268
Next
o268:
For i269 = 1 To 5 : If a(i269) = 0 Then GoTo o269
Next
o269:
For i270 = 1 To 5 : If a(i270) = 0 Then GoTo o270
Next
o270:
For i271 = 1 To 5 : If a(i271) = 0 Then GoTo o271
Next
o271:
For i272 = 1 To 5 : If a(i272) = 0 Then GoTo o272
Next
o272:
For i273 = 1 To 5 : If a(i273) = 0 Then GoTo o273
Next
o273:
For i274 = 1 To 5 : If a(i274) = 0 Then GoTo o274
Next
o274:
For i275 = 1 To 5 : If a(i275) = 0 Then GoTo o275
Next
o275:
For i276 = 1 To 5 : If a(i276) = 0 Then GoTo o276
Next
o276:
For i277 = 1 To 5 : If a(i277) = 0 Then GoTo o277
Next
o277:
For i278 = 1 To 5 : If a(i278) = 0 Then GoTo o278
Next
o278:
For i279 = 1 To 5 : If a(i279) = 0 Then GoTo o279
Next
o279:
For i280 = 1 To 5 : If a(i280) = 0 Then GoTo o280
Next
o280:
For i281 = 1 To 5 : If a(i281) = 0 Then GoTo o281
Next
o281:
For i282 = 1 To 5 : If a(i282) = 0 Then GoTo o282
Next
o282:
For i283 = 1 To 5 : If a(i283) = 0 Then GoTo o283
Next
o283:
For i284 = 1 To 5 : If a(i284) = 0 Then GoTo o284
Next
o284:
For i285 = 1 To 5 : If a(i285) = 0 Then GoTo o285
Next
o285:
For i286 = 1 To 5 : If a(i286) = 0 Then GoTo o286
Next
o286:
For i287 = 1 To 5 : If a(i287) = 0 Then GoTo o287
Next
o287:
For i288 = 1 To 5 : If a(i288) = 0 Then GoTo o288
Next
o288:
For i289 = 1 To 5 : If a(i289) = 0 Then GoTo o289
Next
o289:
For i290 = 1 To 5 : If a(i290) = 0 Then GoTo o290
Next
o290:
For i291 = 1 To 5 : If a(i291) = 0 Then GoTo o291
Next
o291:
For i292 = 1 To 5 : If a(i292) = 0 Then GoTo o292
Next
o292:
For i293 = 1 To 5 : If a(i293) = 0 Then GoTo o293
Next
o293:
For i294 = 1 To 5 : If a(i294) = 0 Then GoTo o294
Next
o294:
For i295 = 1 To 5 : If a(i295) = 0 Then GoTo o295
Next
o295:
For i296 = 1 To 5 : If a(i296) = 0 Then GoTo o296
Next
o296:
For i297 = 1 To 5 : If a(i297) = 0 Then GoTo o297
Next
o297:
For i298 = 1 To 5 : If a(i298) = 0 Then GoTo o298
Next
o298:
For i299 = 1 To 5 : If a(i299) = 0 Then GoTo o299
Next
o299:
Print i299
