panelgate tape 1
0.000176	file spec	/tmp/base/specs/panels/LC470WUD.toml	format = 1\x0amodel = "LC470WUD"\x0adescription = "LG Display 47-inch module, 120 Hz, four 10-bit LVDS ports, CCFL with inverter"\x0adatasheet = "LG Display LC470WUD-SBM1 product specification, version 1.0 (2009-02-25)"\x0a\x0a# ---- Outputs, in power-up order\x0a\x0a[[output]]\x0aname = "vlcd"\x0akind = "rail"\x0apins = "CN1 48-51"\x0alevel = "12 V"\x0awithin = "lcd.voltage"\x0arating = "rating.vlcd"\x0acurrent = "ilcd"\x0acurrent_limit = "8 A"\x0apresent_above = "20 mA"\x0aramp = "6 ms"\x0arise = "lcd.t1"\x0aoff_time = "lcd.t6"\x0a\x0a[[output]]\x0aname = "option"\x0akind = "line"\x0apins = "CN1 27 (high selects 10 bit); 7 and 10 stay open"\x0alevel = "3.3 V"\x0aneeds = [{ output = "vlcd", on_delay = "lcd.t7", off_delay = "lcd.t8" }]\x0a\x0a[[output]]\x0aname = "lvds"\x0akind = "video"\x0asignal = "lvds_valid"\x0apins = "CN1 12-25 and 28-41, CN2 10-23 and 26-39"\x0aneeds = [{ output = "vlcd", on_delay = "lcd.t2", off_delay = "lcd.t5" }, { output = "option" }]\x0a\x0a[[output]]\x0aname = "vbl"\x0akind = "rail"\x0apins = "inverter master and slave 1-5"\x0alevel = "24 V"\x0awithin = "backlight.voltage"\x0arating = "rating.vbl"\x0acurrent = "ibl"\x0acurrent_limit = "17 A"\x0apresent_above = "20 mA"\x0aramp = "25 ms"\x0arise = "backlight.t1"\x0a\x0a[[output]]\x0aname = "vbr_a"\x0akind = "line"\x0apins = "inverter master 11"\x0alevel = "1.65 V"\x0awithin = "backlight.analog_level"\x0arating = "rating.vbr"\x0aneeds = [{ output = "vbl", on_delay = "backlight.t4" }]\x0a\x0a[[output]]\x0aname = "pwm"\x0akind = "pwm"\x0apins = "CN1 8"\x0alevel = "3.3 V"\x0awithin = "backlight.pwm_high"\x0arating = "rating.vbr"\x0aneeds = [{ output = "vlcd" }, { output = "vbl", on_delay = "backlight.t4" }]\x0a\x0a[[output]]\x0aname = "backlight_on"\x0akind = "line"\x0apins = "inverter master 12"\x0alevel = "3.3 V"\x0awithin = "backlight.on_level"\x0arating = "rating.on_off"\x0aoff_time = "backlight.t3"\x0aneeds = [\x0a    { output = "lvds", on_delay = "lcd.t3", off_delay = "lcd.t4" },\x0a    { output = "vbl", on_delay = "backlight.t2", off_delay = "backlight.t5" },\x0a    { output = "vbr_a" },\x0a    { output = "pwm" },\x0a]\x0a\x0a# ---- What the sequences do\x0a\x0a# The typical NTSC timing of Table 6.\x0a[video]\x0aoutput = "lvds"\x0aclock = "clock"\x0alanes = ["a", "b", "c", "d", "e"]\x0aports = 4\x0abits = 10\x0amapping = "vesa"\x0aactive_clocks = 480\x0atotal_clocks = 550\x0aactive_lines = 1080\x0atotal_lines = 1125\x0agamma = 2.2\x0a\x0a# Between them the corners come to each end of Tables 6 and 7 that the other rows allow.\x0a\x0a[[video.corner]]\x0aname = "NTSC shortest"\x0aclock = "66.98 MHz"\x0atotal_clocks = 520\x0atotal_lines = 1090\x0a\x0a[[video.corner]]\x0aname = "NTSC longest line"\x0aclock = "74.99 MHz"\x0atotal_clocks = 615\x0atotal_lines = 1126\x0a\x0a[[video.corner]]\x0aname = "NTSC longest frame"\x0aclock = "74.99 MHz"\x0atotal_lines = 1166\x0a\x0a[[video.corner]]\x0aname = "NTSC fastest"\x0aclock = "74.99 MHz"\x0atotal_lines = 1126\x0a\x0a[[video.corner]]\x0aname = "PAL typical"\x0aclock = "74.25 MHz"\x0atotal_lines = 1350\x0a\x0a[[video.corner]]\x0aname = "PAL shortest"\x0aclock = "66.98 MHz"\x0atotal_clocks = 520\x0atotal_lines = 1308\x0a\x0a[[video.corner]]\x0aname = "PAL slowest"\x0aclock = "72.2 MHz"\x0atotal_lines = 1380\x0a\x0a[[video.corner]]\x0aname = "PAL fastest"\x0aclock = "74.99 MHz"\x0atotal_lines = 1316\x0a\x0a[backlight]\x0aenable = "backlight_on"\x0arail = "vbl"\x0aanalog = "vbr_a"\x0astatus = "lamp_status"\x0a\x0a[dimming]\x0aoutput = "pwm"\x0afrequency = "120 Hz"\x0alow_level = "0.2 V"\x0afull_duty = "backlight.t7"\x0a\x0a[dip]\x0arail = "vbl"\x0aduration = "backlight.t6"\x0alevel = "backlight.dip_level"\x0a\x0a[optical]\x0apoints = 5\x0aresponse_grays = 9\x0a\x0a[serial]\x0ascheme = "lg"\x0asize = "470"\x0afirst_year = 2008\x0a\x0a[[rush]]\x0agroup = "lcd"\x0arail = "vlcd"\x0astarted_by = "vlcd"\x0awindow = "10 ms"\x0arise = "lcd.rush_rise_time"\x0a\x0a[[rush]]\x0agroup = "backlight"\x0arail = "vbl"\x0astarted_by = "backlight_on"\x0awindow = "60 ms"\x0avoltage = "backlight.rush_voltage"\x0a\x0a[[load]]\x0arail = "vlcd"\x0apattern = "mosaic"\x0acurrent = "lcd.current.mosaic"\x0apower = "lcd.power"\x0a\x0a[[load]]\x0arail = "vlcd"\x0apattern = "white"\x0acurrent = "lcd.current.max_pattern"\x0a\x0a[[load]]\x0arail = "vbl"\x0apattern = "white"\x0acurrent = "backlight.current"\x0apower = "backlight.power"\x0a\x0a# ---- Absolute maximum ratings\x0a\x0a[[limit]]\x0aid = "rating.vlcd"\x0atitle = "LCD supply"\x0akind = "absolute_maximum"\x0aunit = "V"\x0amin = "-0.3 V"\x0amax = "14 V"\x0asource = "Table 1"\x0a\x0a[[limit]]\x0aid = "rating.vbl"\x0atitle = "Inverter supply"\x0akind = "absolute_maximum"\x0aunit = "V"\x0amin = "-0.3 V"\x0amax = "27 V"\x0asource = "Table 1"\x0a\x0a[[limit]]\x0aid = "rating.on_off"\x0atitle = "Backlight on/off control"\x0akind = "absolute_maximum"\x0aunit = "V"\x0amin = "-0.3 V"\x0amax = "5.5 V"\x0asource = "Table 1"\x0a\x0a[[limit]]\x0aid = "rating.vbr"\x0atitle = "Brightness control"\x0akind = "absolute_maximum"\x0aunit = "V"\x0amin = "0 V"\x0amax = "5 V"\x0asource = "Table 1"\x0a\x0a# ---- LCD supply\x0a\x0a[[limit]]\x0aid = "lcd.voltage"\x0atitle = "Supply voltage"\x0akind = "input"\x0aunit = "V"\x0amin = "10.8 V"\x0atyp = "12 V"\x0amax = "13.2 V"\x0asource = "Table 2"\x0aby = "supply-corners"\x0a\x0a[[limit]]\x0aid = "lcd.current.mosaic"\x0atitle = "Supply current, 8 x 6 mosaic"\x0akind = "module"\x0aunit = "A"\x0atyp = "672 mA"\x0amax = "874 mA"\x0asource = "Table 2, note 1"\x0aby = "rush"\x0a\x0a[[limit]]\x0aid = "lcd.current.max_pattern"\x0atitle = "Supply current, heaviest pattern"\x0akind = "module"\x0aunit = "A"\x0atyp = "944 mA"\x0amax = "1227 mA"\x0asource = "Table 2, note 2"\x0aby = "rush"\x0aassumed = "The text does not name the pattern. Full white is used, as LG's LM201U05 does."\x0a\x0a[[limit]]\x0aid = "lcd.power"\x0atitle = "Power, 8 x 6 mosaic"\x0akind = "module"\x0aunit = "W"\x0atyp = "8.06 W"\x0amax = "10.5 W"\x0asource = "Table 2, note 1"\x0aby = "rush"\x0a\x0a[[limit]]\x0aid = "lcd.rush_current"\x0atitle = "Rush current"\x0akind = "module"\x0aclass = "critical"\x0aunit = "A"\x0amax = "5 A"\x0asource = "Table 2, note 3"\x0aby = "rush"\x0a\x0a[[limit]]\x0aid = "lcd.rush_duration"\x0atitle = "Length of the rush"\x0akind = "module"\x0aunit = "s"\x0atyp = "2 ms"\x0asource = "Table 2, note 3"\x0aby = "rush"\x0a\x0a[[limit]]\x0aid = "lcd.spike"\x0atitle = "Overshoot or undershoot of the supply"\x0akind = "input"\x0aunit = "V"\x0amax = "200 mV"\x0asource = "Precautions 9-2"\x0aby = "supply-corners"\x0a\x0a# ---- Inverter\x0a\x0a[[limit]]\x0aid = "backlight.voltage"\x0atitle = "Supply voltage"\x0akind = "input"\x0aunit = "V"\x0amin = "22.8 V"\x0atyp = "24 V"\x0amax = "25.2 V"\x0asource = "Table 3"\x0aby = "supply-corners"\x0a\x0a[[limit]]\x0aid = "backlight.spike"\x0atitle = "Overshoot or undershoot of the supply"\x0akind = "input"\x0aunit = "V"\x0amax = "200 mV"\x0asource = "Precautions 9-2"\x0aby = "supply-corners"\x0a\x0a[[limit]]\x0aid = "backlight.current"\x0atitle = "Supply current before aging, VBR-A 1.65 V"\x0akind = "module"\x0aunit = "A"\x0atyp = "11 A"\x0amax = "12 A"\x0awhen = "backlight.lit_time < 120 min"\x0awarm_up = "120 min"\x0asource = "Table 3, note 2"\x0aby = "rush"\x0a\x0a[[limit]]\x0aid = "backlight.current"\x0atitle = "Supply current after aging, VBR-A 1.65 V"\x0akind = "module"\x0aunit = "A"\x0atyp = "8.9 A"\x0amax = "10 A"\x0awhen = "backlight.lit_time >= 120 min"\x0asource = "Table 3, note 1"\x0aby = "load"\x0a\x0a[[limit]]\x0aid = "backlight.current.max_analog"\x0atitle = "Supply current before aging, VBR-A 3.3 V"\x0akind = "module"\x0aunit = "A"\x0atyp = "12 A"\x0amax = "13 A"\x0awhen = "backlight.lit_time < 120 min"\x0awarm_up = "120 min"\x0asource = "Table 3, note 2"\x0aby = "analog-dimming"\x0a\x0a[[limit]]\x0aid = "backlight.current.max_analog"\x0atitle = "Supply current after aging, VBR-A 3.3 V"\x0akind = "module"\x0aunit = "A"\x0atyp = "10 A"\x0amax = "11 A"\x0awhen = "backlight.lit_time >= 120 min"\x0asource = "Table 3, note 1"\x0aby = "analog-dimming"\x0a\x0a[[limit]]\x0aid = "backlight.rush_current"\x0atitle = "In-rush current at 22.8 V"\x0akind = "module"\x0aclass = "critical"\x0aunit = "A"\x0amax = "14 A"\x0asource = "Table 3, note 5"\x0aby = "rush"\x0a\x0a[[limit]]\x0aid = "backlight.rush_duration"\x0atitle = "Length of the in-rush"\x0akind = "module"\x0aunit = "s"\x0atyp = "10 ms"\x0asource = "Table 3, note 5"\x0aby = "rush"\x0a\x0a[[limit]]\x0aid = "backlight.power"\x0atitle = "Power after aging"\x0akind = "module"\x0aunit = "W"\x0atyp = "213 W"\x0amax = "240 W"\x0awhen = "backlight.lit_time >= 120 min"\x0awarm_up = "120 min"\x0asource = "Table 3, note 1"\x0aby = "load"\x0a\x0a[[limit]]\x0aid = "backlight.analog_level"\x0atitle = "Analog dimming voltage, VBR-A"\x0akind = "input"\x0aunit = "V"\x0amin = "0 V"\x0atyp = "1.65 V"\x0amax = "3.3 V"\x0aphysical = "min"\x0asource = "Table 3"\x0aby = "analog-dimming"\x0a\x0a[[limit]]\x0aid = "backlight.on_level"\x0atitle = "On/off control, on"\x0akind = "input"\x0aunit = "V"\x0amin = "2.5 V"\x0amax = "5 V"\x0asource = "Table 3"\x0aby = "rush"\x0a\x0a[[limit]]\x0aid = "backlight.off_level"\x0atitle = "On/off control, off"\x0akind = "input"\x0aunit = "V"\x0amin = "-0.3 V"\x0atyp = "0 V"\x0amax = "0.8 V"\x0asource = "Table 3"\x0aby = "rush"\x0a\x0a[[limit]]\x0aid = "backlight.status"\x0atitle = "Status pin while the lamps are sound"\x0akind = "module"\x0aunit = "V"\x0amax = "0.7 V"\x0asource = "Table 5, note 3"\x0aby = "analog-dimming"\x0a\x0a[[limit]]\x0aid = "backlight.stabilization_time"\x0atitle = "Time to 95 % of the settled brightness"\x0akind = "module"\x0aclass = "minor"\x0aunit = "s"\x0amax = "3 min"\x0asource = "Table 3, note 3"\x0aby = "warm-up"\x0a\x0a# ---- PWM dimming\x0a\x0a[[limit]]\x0aid = "backlight.pwm_duty"\x0atitle = "On duty"\x0akind = "input"\x0aunit = "%"\x0amin = "30 %"\x0amax = "100 %"\x0aphysical = "max"\x0asource = "Table 3"\x0aby = "pwm"\x0a\x0a[[limit]]\x0aid = "backlight.pwm_frequency"\x0atitle = "Frequency"\x0akind = "input"\x0aunit = "Hz"\x0amax = "1 kHz"\x0asource = "Appendix VI"\x0aby = "pwm"\x0a\x0a[[limit]]\x0aid = "backlight.pwm_high"\x0atitle = "High level"\x0akind = "input"\x0aunit = "V"\x0amin = "2.5 V"\x0amax = "3.6 V"\x0asource = "Appendix VI"\x0aby = "pwm"\x0a\x0a[[limit]]\x0aid = "backlight.pwm_low"\x0atitle = "Low level"\x0akind = "input"\x0aunit = "V"\x0amin = "0 V"\x0amax = "0.8 V"\x0aphysical = "min"\x0asource = "Table 3, Appendix VI"\x0aby = "pwm"\x0a\x0a[[limit]]\x0aid = "backlight.pwm_rise_time"\x0atitle = "Rise time, 10 to 90 %"\x0akind = "input"\x0aunit = "s"\x0amax = "10 us"\x0asource = "Appendix VI"\x0aby = "pwm"\x0a\x0a[[limit]]\x0aid = "backlight.pwm_fall_time"\x0atitle = "Fall time, 90 to 10 %"\x0akind = "input"\x0aunit = "s"\x0amax = "10 us"\x0asource = "Appendix VI"\x0aby = "pwm"\x0a\x0a# ---- LCD power sequence\x0a\x0a[[limit]]\x0aid = "lcd.t1"\x0atitle = "Supply rise"\x0akind = "input"\x0aunit = "s"\x0amin = "0.5 ms"\x0amax = "20 ms"\x0afrom = { signal = "vlcd", edge = "rising", level = "10 %" }\x0ato = { signal = "vlcd", edge = "rising", level = "90 %" }\x0asource = "Table 9"\x0aby = "power-sequence"\x0aassumed = "The 0.5 ms matches the rise time of the rush test; 10 to 90 % is the usual reading."\x0a\x0a[[limit]]\x0aid = "lcd.t2"\x0atitle = "VLCD up to LVDS valid"\x0akind = "input"\x0aunit = "s"\x0amin = "0.5 ms"\x0afrom = { signal = "vlcd", edge = "rising", level = "90 %" }\x0ato = { signal = "lvds_valid", edge = "rising" }\x0asource = "Table 9, note 4"\x0aby = "power-sequence"\x0a\x0a[[limit]]\x0aid = "lcd.t3"\x0atitle = "LVDS valid to backlight on"\x0akind = "input"\x0aunit = "s"\x0amin = "200 ms"\x0afrom = { signal = "lvds_valid", edge = "rising" }\x0ato = { signal = "backlight_on", edge = "rising" }\x0asource = "Table 9, note 3"\x0aby = "power-sequence"\x0a\x0a[[limit]]\x0aid = "lcd.t4"\x0atitle = "Backlight off to LVDS invalid"\x0akind = "input"\x0aunit = "s"\x0amin = "200 ms"\x0afrom = { signal = "backlight_on", edge = "falling" }\x0ato = { signal = "lvds_valid", edge = "falling" }\x0asource = "Table 9, note 3"\x0aby = "power-sequence"\x0aassumed = "T4 and T5 are the power-down pair, taken in the reverse order of power-up."\x0a\x0a[[limit]]\x0aid = "lcd.t5"\x0atitle = "LVDS invalid to VLCD falling"\x0akind = "input"\x0aunit = "s"\x0amin = "0 ms"\x0afrom = { signal = "lvds_valid", edge = "falling" }\x0ato = { signal = "vlcd", edge = "falling", level = "90 %" }\x0asource = "Table 9"\x0aby = "power-sequence"\x0aassumed = "The second half of the power-down pair; see lcd.t4."\x0a\x0a[[limit]]\x0aid = "lcd.t6"\x0atitle = "Off time before a restart"\x0akind = "input"\x0aunit = "s"\x0amin = "2 s"\x0afrom = { signal = "vlcd", edge = "falling", level = "10 %" }\x0ato = { signal = "vlcd", edge = "rising", level = "10 %" }\x0asource = "Table 9, note 5"\x0aby = "power-sequence"\x0a\x0a[[limit]]\x0aid = "lcd.t7"\x0atitle = "VLCD up to option pins set"\x0akind = "input"\x0aunit = "s"\x0amin = "0.5 ms"\x0amax = "lcd.t2"\x0afrom = { signal = "vlcd", edge = "rising", level = "90 %" }\x0ato = { signal = "option", edge = "rising" }\x0asource = "Table 9, note 4"\x0aby = "power-sequence"\x0aassumed = "Inferred from note 4 and from the maximum being T2."\x0a\x0a[[limit]]\x0aid = "lcd.t8"\x0atitle = "Option pins off to VLCD falling"\x0akind = "input"\x0aunit = "s"\x0amin = "0 ms"\x0afrom = { signal = "option", edge = "falling" }\x0ato = { signal = "vlcd", edge = "falling", level = "90 %" }\x0asource = "Table 9, note 4"\x0aby = "power-sequence"\x0aassumed = "Taken as the mirror image of T7."\x0a\x0a[[limit]]\x0aid = "lcd.t9"\x0atitle = "VLCD starting to backlight on"\x0akind = "input"\x0aunit = "s"\x0amin = "lcd.t2 + lcd.t3"\x0amax = "5 s"\x0afrom = { signal = "vlcd", edge = "rising", level = "10 %" }\x0ato = { signal = "backlight_on", edge = "rising" }\x0asource = "Table 9"\x0aby = "power-sequence"\x0aassumed = "Inferred from the minimum being T2 + T3."\x0a\x0a# ---- Inverter power sequence\x0a\x0a[[limit]]\x0aid = "backlight.t1"\x0atitle = "VBL rise from 0 to 24 V"\x0akind = "input"\x0aunit = "s"\x0amin = "20 ms"\x0afrom = { signal = "vbl", edge = "rising", level = "10 %" }\x0ato = { signal = "vbl", edge = "rising", level = "90 %" }\x0ascale = 1.25\x0afirst_only = true\x0asource = "Table 10, note 1"\x0aby = "power-sequence"\x0aassumed = "Noise hides the ends of a ramp, so its 10 to 90 % part is extended to the whole."\x0a\x0a[[limit]]\x0aid = "backlight.t2"\x0atitle = "VBL up to backlight on"\x0akind = "input"\x0aunit = "s"\x0amin = "500 ms"\x0afrom = { signal = "vbl", edge = "rising", level = "90 %" }\x0ato = { signal = "backlight_on", edge = "rising" }\x0asource = "Table 10"\x0aby = "power-sequence"\x0aassumed = "The figure is lost; this is the longest wait of power-up."\x0a\x0a[[limit]]\x0aid = "backlight.t3"\x0atitle = "Off time before relighting"\x0akind = "input"\x0aunit = "s"\x0amin = "200 ms"\x0afrom = { signal = "backlight_on", edge = "falling" }\x0ato = { signal = "backlight_on", edge = "rising" }\x0aoptional = true\x0asource = "Table 10"\x0aby = "power-sequence"\x0aassumed = "A guess: the text says nothing about T3."\x0a\x0a[[limit]]\x0aid = "backlight.t4"\x0atitle = "VBL up to dimming input applied"\x0akind = "input"\x0aunit = "s"\x0amin = "0 ms"\x0amax = "backlight.t2"\x0afrom = { signal = "vbl", edge = "rising", level = "90 %" }\x0ato = { signal = "pwm", edge = "rising" }\x0asource = "Table 10, note 2"\x0aby = "power-sequence"\x0aassumed = "Inferred from note 2, which caps T4 at T2."\x0a\x0a[[limit]]\x0aid = "backlight.t5"\x0atitle = "Backlight off to VBL falling"\x0akind = "input"\x0aunit = "s"\x0amin = "10 ms"\x0afrom = { signal = "backlight_on", edge = "falling" }\x0ato = { signal = "vbl", edge = "falling", level = "90 %" }\x0asource = "Table 10"\x0aby = "power-sequence"\x0aassumed = "Matched to LC420WUL's power-down interval by its value alone."\x0a\x0a[[limit]]\x0aid = "backlight.t6"\x0atitle = "Length of a supply dip"\x0akind = "input"\x0aunit = "s"\x0amax = "10 ms"\x0asource = "Table 10"\x0aby = "power-sequence"\x0aassumed = "Timed at 90 % of VBL, halfway down a dip of the full depth."\x0a\x0a[[limit]]\x0aid = "backlight.dip_level"\x0atitle = "Bottom of a supply dip, as a share of VBL"\x0akind = "input"\x0aunit = "%"\x0amin = "80 %"\x0asource = "Table 10, T6"\x0aby = "power-sequence"\x0a\x0a[[limit]]\x0aid = "backlight.t7"\x0atitle = "Full duty after backlight on"\x0akind = "input"\x0aunit = "s"\x0amin = "1000 ms"\x0afrom = { signal = "backlight_on", edge = "rising" }\x0ato = { signal = "pwm", edge = "falling" }\x0aoptional = true\x0asource = "Table 10, note 3"\x0aby = "power-sequence"\x0aassumed = "Note 3 asks for full duty during T7; we start it when the lamps go on."\x0a\x0a# ---- Video timing\x0a\x0a[[limit]]\x0aid = "lvds.clock_frequency"\x0atitle = "Clock frequency"\x0akind = "input"\x0aunit = "Hz"\x0amin = "66.97 MHz"\x0atyp = "74.25 MHz"\x0amax = "75 MHz"\x0asource = "Tables 6 and 7"\x0aby = "lvds"\x0a\x0a[[limit]]\x0aid = "video.active_clocks"\x0atitle = "Horizontal display period"\x0akind = "input"\x0aunit = ""\x0amin = "480"\x0atyp = "480"\x0amax = "480"\x0asource = "Tables 6 and 7"\x0aby = "video-timing"\x0a\x0a[[limit]]\x0aid = "video.blank_clocks"\x0atitle = "Horizontal blank"\x0akind = "input"\x0aunit = ""\x0amin = "40"\x0atyp = "70"\x0amax = "200"\x0asource = "Tables 6 and 7"\x0aby = "video-timing"\x0a\x0a[[limit]]\x0aid = "video.total_clocks"\x0atitle = "Horizontal total"\x0akind = "input"\x0aunit = ""\x0amin = "520"\x0atyp = "550"\x0amax = "680"\x0asource = "Tables 6 and 7"\x0aby = "video-timing"\x0a\x0a[[limit]]\x0aid = "video.line_frequency"\x0atitle = "Line frequency"\x0akind = "input"\x0aunit = "Hz"\x0amin = "121.8 kHz"\x0atyp = "135 kHz"\x0amax = "136.4 kHz"\x0asource = "Tables 6 and 7"\x0aby = "video-timing"\x0a\x0a[[limit]]\x0aid = "video.active_lines"\x0atitle = "Vertical display period"\x0akind = "input"\x0aunit = ""\x0amin = "1080"\x0atyp = "1080"\x0amax = "1080"\x0asource = "Tables 6 and 7"\x0aby = "video-timing"\x0a\x0a[[limit]]\x0aid = "video.frame_rate"\x0atitle = "Frame rate, NTSC"\x0akind = "input"\x0aunit = "Hz"\x0amin = "108.2 Hz"\x0atyp = "120 Hz"\x0amax = "121.2 Hz"\x0awhen = "video.frame_rate >= 106 Hz"\x0asource = "Table 6"\x0aby = "video-timing"\x0a\x0a[[limit]]\x0aid = "video.blank_lines"\x0atitle = "Vertical blank, NTSC"\x0akind = "input"\x0aunit = ""\x0amin = "10"\x0atyp = "45"\x0amax = "86"\x0awhen = "video.frame_rate >= 106 Hz"\x0asource = "Table 6"\x0aby = "video-timing"\x0a\x0a[[limit]]\x0aid = "video.total_lines"\x0atitle = "Vertical total, NTSC"\x0akind = "input"\x0aunit = ""\x0amin = "1090"\x0atyp = "1125"\x0amax = "1166"\x0awhen = "video.frame_rate >= 106 Hz"\x0asource = "Table 6"\x0aby = "video-timing"\x0a\x0a[[limit]]\x0aid = "video.frame_rate"\x0atitle = "Frame rate, PAL"\x0akind = "input"\x0aunit = "Hz"\x0amin = "95 Hz"\x0atyp = "100 Hz"\x0amax = "103.7 Hz"\x0awhen = "video.frame_rate < 106 Hz"\x0asource = "Table 7"\x0aby = "video-timing"\x0a\x0a[[limit]]\x0aid = "video.blank_lines"\x0atitle = "Vertical blank, PAL"\x0akind = "input"\x0aunit = ""\x0amin = "228"\x0atyp = "270"\x0amax = "300"\x0awhen = "video.frame_rate < 106 Hz"\x0asource = "Table 7"\x0aby = "video-timing"\x0a\x0a[[limit]]\x0aid = "video.total_lines"\x0atitle = "Vertical total, PAL"\x0akind = "input"\x0aunit = ""\x0amin = "1308"\x0atyp = "1350"\x0amax = "1380"\x0awhen = "video.frame_rate < 106 Hz"\x0asource = "Table 7"\x0aby = "video-timing"\x0a\x0a# ---- LVDS\x0a\x0a[[limit]]\x0aid = "lvds.skew"\x0atitle = "Clock to data skew, either way"\x0akind = "input"\x0aunit = "s"\x0amax = "0.25 / lvds.clock_frequency / 7"\x0awhen = "70 MHz <= lvds.clock_frequency < 78 MHz"\x0asource = "Appendix VIII-1"\x0aby = "lvds"\x0a\x0a[[limit]]\x0aid = "lvds.differential_voltage"\x0atitle = "Differential voltage"\x0akind = "input"\x0aunit = "V"\x0amin = "200 mV"\x0amax = "600 mV"\x0asource = "Appendix VIII-1"\x0aby = "lvds-signal"\x0a\x0a[[limit]]\x0aid = "lvds.common_mode"\x0atitle = "Common-mode voltage"\x0akind = "input"\x0aunit = "V"\x0amin = "1.0 V"\x0amax = "1.5 V"\x0asource = "Appendix VIII-1"\x0aby = "lvds-signal"\x0a\x0a[[limit]]\x0aid = "lvds.input_voltage"\x0atitle = "Voltage on either wire"\x0akind = "input"\x0aunit = "V"\x0amin = "0.7 V"\x0amax = "1.8 V"\x0asource = "Appendix VIII-1"\x0aby = "lvds-signal"\x0a\x0a[[limit]]\x0aid = "lvds.common_mode_change"\x0atitle = "Change in common-mode voltage"\x0akind = "input"\x0aunit = "V"\x0amax = "250 mV"\x0asource = "Appendix VIII-1"\x0aby = "lvds-signal"\x0a\x0a[[limit]]\x0aid = "lvds.edge_time"\x0atitle = "Rise and fall time, tRF"\x0akind = "input"\x0aunit = "s"\x0amin = "260 ps"\x0amax = "0.3 / lvds.clock_frequency / 7"\x0asource = "Appendix VIII-1, note 2"\x0aby = "lvds-signal"\x0aassumed = "Taken from 20 to 80 %, as is usual for LVDS."\x0a\x0a[[limit]]\x0aid = "lvds.effective_time"\x0atitle = "Valid time around the centre of a bit, teff"\x0akind = "input"\x0aunit = "s"\x0amin = "360 ps"\x0asource = "Appendix VIII-1, note 2"\x0aby = "lvds-signal"\x0aassumed = "To each side of the centre, and beyond 100 mV. It is judged only if tRF is missed."\x0a\x0a[[limit]]\x0aid = "lvds.port_skew"\x0atitle = "Clock to clock skew, against the first port"\x0akind = "input"\x0aunit = "s"\x0amax = "1 / lvds.clock_frequency / 7"\x0asource = "Appendix VIII-1"\x0aby = "lvds-signal"\x0a\x0a# ---- Optical\x0a\x0a[[limit]]\x0aid = "optical.contrast"\x0atitle = "Contrast ratio at the centre"\x0akind = "module"\x0aunit = ""\x0amin = "1000"\x0atyp = "1400"\x0awarm_up = "1 h"\x0asource = "Table 11, note 1"\x0aby = "optical"\x0a\x0a[[limit]]\x0aid = "optical.luminance"\x0atitle = "Luminance of white"\x0akind = "module"\x0aunit = "cd/m2"\x0amin = "400 cd/m2"\x0atyp = "500 cd/m2"\x0awarm_up = "1 h"\x0alower_when_cold = true\x0asource = "Table 11, note 2"\x0aby = "optical"\x0a\x0a[[limit]]\x0aid = "optical.uniformity"\x0atitle = "Brightest over dimmest of 5 points"\x0akind = "module"\x0aclass = "minor"\x0aunit = ""\x0amax = "1.3"\x0awarm_up = "1 h"\x0asource = "Table 11, note 3"\x0aby = "optical"\x0a\x0a[[limit]]\x0aid = "optical.response_average"\x0atitle = "Mean gray-to-gray time"\x0akind = "module"\x0aclass = "minor"\x0aunit = "s"\x0atyp = "5 ms"\x0amax = "8 ms"\x0awarm_up = "1 h"\x0asource = "Table 11"\x0aby = "response"\x0a\x0a[[limit]]\x0aid = "optical.response_uniformity"\x0atitle = "Slowest transition beyond the typical, over the typical"\x0akind = "module"\x0aclass = "minor"\x0aunit = ""\x0awarm_up = "1 h"\x0asource = "Table 11, note 6"\x0aby = "response"\x0a\x0a[[limit]]\x0aid = "optical.red.x"\x0atitle = "Red, CIE 1931 x"\x0akind = "module"\x0aclass = "minor"\x0aunit = ""\x0amin = "0.606"\x0atyp = "0.636"\x0amax = "0.666"\x0awarm_up = "1 h"\x0asource = "Table 11"\x0aby = "optical"\x0a\x0a[[limit]]\x0aid = "optical.red.y"\x0atitle = "Red, CIE 1931 y"\x0akind = "module"\x0aclass = "minor"\x0aunit = ""\x0amin = "0.304"\x0atyp = "0.334"\x0amax = "0.364"\x0awarm_up = "1 h"\x0asource = "Table 11"\x0aby = "optical"\x0a\x0a[[limit]]\x0aid = "optical.green.x"\x0atitle = "Green, CIE 1931 x"\x0akind = "module"\x0aclass = "minor"\x0aunit = ""\x0amin = "0.260"\x0atyp = "0.290"\x0amax = "0.320"\x0awarm_up = "1 h"\x0asource = "Table 11"\x0aby = "optical"\x0a\x0a[[limit]]\x0aid = "optical.green.y"\x0atitle = "Green, CIE 1931 y"\x0akind = "module"\x0aclass = "minor"\x0aunit = ""\x0amin = "0.578"\x0atyp = "0.608"\x0amax = "0.638"\x0awarm_up = "1 h"\x0asource = "Table 11"\x0aby = "optical"\x0a\x0a[[limit]]\x0aid = "optical.blue.x"\x0atitle = "Blue, CIE 1931 x"\x0akind = "module"\x0aclass = "minor"\x0aunit = ""\x0amin = "0.115"\x0atyp = "0.145"\x0amax = "0.175"\x0awarm_up = "1 h"\x0asource = "Table 11"\x0aby = "optical"\x0a\x0a[[limit]]\x0aid = "optical.blue.y"\x0atitle = "Blue, CIE 1931 y"\x0akind = "module"\x0aclass = "minor"\x0aunit = ""\x0amin = "0.034"\x0atyp = "0.064"\x0amax = "0.094"\x0awarm_up = "1 h"\x0asource = "Table 11"\x0aby = "optical"\x0a\x0a[[limit]]\x0aid = "optical.white.x"\x0atitle = "White, CIE 1931 x"\x0akind = "module"\x0aclass = "minor"\x0aunit = ""\x0amin = "0.249"\x0atyp = "0.279"\x0amax = "0.309"\x0awarm_up = "1 h"\x0asource = "Table 11"\x0aby = "optical"\x0a\x0a[[limit]]\x0aid = "optical.white.y"\x0atitle = "White, CIE 1931 y"\x0akind = "module"\x0aclass = "minor"\x0aunit = ""\x0amin = "0.262"\x0atyp = "0.292"\x0amax = "0.322"\x0awarm_up = "1 h"\x0asource = "Table 11"\x0aby = "optical"\x0a\x0a[[limit]]\x0aid = "optical.gamma"\x0atitle = "Gamma"\x0akind = "module"\x0aclass = "minor"\x0aunit = ""\x0atyp = "2.2"\x0awarm_up = "1 h"\x0asource = "Table 11, note 8"\x0aby = "optical"\x0a\x0a[[limit]]\x0aid = "optical.gray.0"\x0atitle = "Light of gray 0"\x0akind = "module"\x0aclass = "minor"\x0aunit = "%"\x0atyp = "0.07 %"\x0awarm_up = "1 h"\x0asource = "Table 12"\x0aby = "optical"\x0a\x0a[[limit]]\x0aid = "optical.gray.63"\x0atitle = "Light of gray 63"\x0akind = "module"\x0aclass = "minor"\x0aunit = "%"\x0atyp = "0.27 %"\x0awarm_up = "1 h"\x0asource = "Table 12"\x0aby = "optical"\x0a\x0a[[limit]]\x0aid = "optical.gray.127"\x0atitle = "Light of gray 127"\x0akind = "module"\x0aclass = "minor"\x0aunit = "%"\x0atyp = "1.04 %"\x0awarm_up = "1 h"\x0asource = "Table 12"\x0aby = "optical"\x0a\x0a[[limit]]\x0aid = "optical.gray.191"\x0atitle = "Light of gray 191"\x0akind = "module"\x0aclass = "minor"\x0aunit = "%"\x0atyp = "2.49 %"\x0awarm_up = "1 h"\x0asource = "Table 12"\x0aby = "optical"\x0a\x0a[[limit]]\x0aid = "optical.gray.255"\x0atitle = "Light of gray 255"\x0akind = "module"\x0aclass = "minor"\x0aunit = "%"\x0atyp = "4.68 %"\x0awarm_up = "1 h"\x0asource = "Table 12"\x0aby = "optical"\x0a\x0a[[limit]]\x0aid = "optical.gray.319"\x0atitle = "Light of gray 319"\x0akind = "module"\x0aclass = "minor"\x0aunit = "%"\x0atyp = "7.66 %"\x0awarm_up = "1 h"\x0asource = "Table 12"\x0aby = "optical"\x0a\x0a[[limit]]\x0aid = "optical.gray.383"\x0atitle = "Light of gray 383"\x0akind = "module"\x0aclass = "minor"\x0aunit = "%"\x0atyp = "11.5 %"\x0awarm_up = "1 h"\x0asource = "Table 12"\x0aby = "optical"\x0a\x0a[[limit]]\x0aid = "optical.gray.447"\x0atitle = "Light of gray 447"\x0akind = "module"\x0aclass = "minor"\x0aunit = "%"\x0atyp = "16.1 %"\x0awarm_up = "1 h"\x0asource = "Table 12"\x0aby = "optical"\x0a\x0a[[limit]]\x0aid = "optical.gray.511"\x0atitle = "Light of gray 511"\x0akind = "module"\x0aclass = "minor"\x0aunit = "%"\x0atyp = "21.6 %"\x0awarm_up = "1 h"\x0asource = "Table 12"\x0aby = "optical"\x0a\x0a[[limit]]\x0aid = "optical.gray.575"\x0atitle = "Light of gray 575"\x0akind = "module"\x0aclass = "minor"\x0aunit = "%"\x0atyp = "28.1 %"\x0awarm_up = "1 h"\x0asource = "Table 12"\x0aby = "optical"\x0a\x0a[[limit]]\x0aid = "optical.gray.639"\x0atitle = "Light of gray 639"\x0akind = "module"\x0aclass = "minor"\x0aunit = "%"\x0atyp = "35.4 %"\x0awarm_up = "1 h"\x0asource = "Table 12"\x0aby = "optical"\x0a\x0a[[limit]]\x0aid = "optical.gray.703"\x0atitle = "Light of gray 703"\x0akind = "module"\x0aclass = "minor"\x0aunit = "%"\x0atyp = "43.7 %"\x0awarm_up = "1 h"\x0asource = "Table 12"\x0aby = "optical"\x0a\x0a[[limit]]\x0aid = "optical.gray.767"\x0atitle = "Light of gray 767"\x0akind = "module"\x0aclass = "minor"\x0aunit = "%"\x0atyp = "53.0 %"\x0awarm_up = "1 h"\x0asource = "Table 12"\x0aby = "optical"\x0a\x0a[[limit]]\x0aid = "optical.gray.831"\x0atitle = "Light of gray 831"\x0akind = "module"\x0aclass = "minor"\x0aunit = "%"\x0atyp = "63.2 %"\x0awarm_up = "1 h"\x0asource = "Table 12"\x0aby = "optical"\x0a\x0a[[limit]]\x0aid = "optical.gray.895"\x0atitle = "Light of gray 895"\x0akind = "module"\x0aclass = "minor"\x0aunit = "%"\x0atyp = "74.5 %"\x0awarm_up = "1 h"\x0asource = "Table 12"\x0aby = "optical"\x0a\x0a[[limit]]\x0aid = "optical.gray.959"\x0atitle = "Light of gray 959"\x0akind = "module"\x0aclass = "minor"\x0aunit = "%"\x0atyp = "86.7 %"\x0awarm_up = "1 h"\x0asource = "Table 12"\x0aby = "optical"\x0a\x0a[[limit]]\x0aid = "optical.gray.1023"\x0atitle = "Light of gray 1023"\x0akind = "module"\x0aclass = "minor"\x0aunit = "%"\x0atyp = "100 %"\x0awarm_up = "1 h"\x0asource = "Table 12"\x0aby = "optical"\x0a\x0a[[limit]]\x0aid = "optical.viewing_angle.right"\x0atitle = "Viewing angle right: contrast above 10"\x0akind = "module"\x0aclass = "minor"\x0aunit = "deg"\x0amin = "89 deg"\x0asource = "Table 11, note 7"\x0aby = "operator"\x0apattern = "white"\x0a\x0a[[limit]]\x0aid = "optical.viewing_angle.left"\x0atitle = "Viewing angle left: contrast above 10"\x0akind = "module"\x0aclass = "minor"\x0aunit = "deg"\x0amin = "89 deg"\x0asource = "Table 11, note 7"\x0aby = "operator"\x0apattern = "white"\x0a\x0a[[limit]]\x0aid = "optical.viewing_angle.up"\x0atitle = "Viewing angle up: contrast above 10"\x0akind = "module"\x0aclass = "minor"\x0aunit = "deg"\x0amin = "89 deg"\x0asource = "Table 11, note 7"\x0aby = "operator"\x0apattern = "white"\x0a\x0a[[limit]]\x0aid = "optical.viewing_angle.down"\x0atitle = "Viewing angle down: contrast above 10"\x0akind = "module"\x0aclass = "minor"\x0aunit = "deg"\x0amin = "89 deg"\x0asource = "Table 11, note 7"\x0aby = "operator"\x0apattern = "white"\x0a\x0a# ---- Entered by the operator\x0a\x0a[[limit]]\x0aid = "mechanical.weight"\x0atitle = "Weight"\x0akind = "module"\x0aclass = "minor"\x0aunit = "kg"\x0atyp = "13 kg"\x0amax = "13.7 kg"\x0asource = "Table 13"\x0aby = "operator"\x0a\x0a[[limit]]\x0aid = "mechanical.outline_width"\x0atitle = "Outline, width"\x0akind = "module"\x0aunit = "m"\x0atyp = "1096.0 mm"\x0asource = "Table 13"\x0aby = "operator"\x0a\x0a[[limit]]\x0aid = "mechanical.outline_height"\x0atitle = "Outline, height"\x0akind = "module"\x0aunit = "m"\x0atyp = "640.0 mm"\x0asource = "Table 13"\x0aby = "operator"\x0a\x0a[[limit]]\x0aid = "mechanical.outline_depth"\x0atitle = "Outline, depth"\x0akind = "module"\x0aunit = "m"\x0atyp = "53.1 mm"\x0asource = "Table 13"\x0aby = "operator"\x0a\x0a[[limit]]\x0aid = "mechanical.bezel_width"\x0atitle = "Bezel opening, width"\x0akind = "module"\x0aunit = "m"\x0atyp = "1049.0 mm"\x0asource = "Table 13"\x0aby = "operator"\x0a\x0a[[limit]]\x0aid = "mechanical.bezel_height"\x0atitle = "Bezel opening, height"\x0akind = "module"\x0aunit = "m"\x0atyp = "593.0 mm"\x0asource = "Table 13"\x0aby = "operator"\x0a\x0a[[limit]]\x0aid = "mechanical.active_width"\x0atitle = "Active area, width"\x0akind = "module"\x0aunit = "m"\x0atyp = "1039.68 mm"\x0asource = "Table 13"\x0aby = "operator"\x0a\x0a[[limit]]\x0aid = "mechanical.active_height"\x0atitle = "Active area, height"\x0akind = "module"\x0aunit = "m"\x0atyp = "584.82 mm"\x0asource = "Table 13"\x0aby = "operator"\x0a\x0a[[limit]]\x0aid = "visual.white"\x0atitle = "Defects seen on a white screen"\x0akind = "module"\x0aowner = "station"\x0aunit = ""\x0amax = "0"\x0asource = "Test method"\x0aby = "operator"\x0apattern = "white"\x0a\x0a[[limit]]\x0aid = "visual.black"\x0atitle = "Defects seen on a black screen"\x0akind = "module"\x0aowner = "station"\x0aunit = ""\x0amax = "0"\x0asource = "Test method"\x0aby = "operator"\x0apattern = "black"\x0a\x0a[[limit]]\x0aid = "visual.gray"\x0atitle = "Defects seen on a gray screen"\x0akind = "module"\x0aowner = "station"\x0aunit = ""\x0amax = "0"\x0asource = "Test method"\x0aby = "operator"\x0apattern = "gray"\x0a\x0a[[limit]]\x0aid = "visual.red"\x0atitle = "Defects seen on a red screen"\x0akind = "module"\x0aowner = "station"\x0aunit = ""\x0amax = "0"\x0asource = "Test method"\x0aby = "operator"\x0apattern = "red"\x0a\x0a[[limit]]\x0aid = "visual.green"\x0atitle = "Defects seen on a green screen"\x0akind = "module"\x0aowner = "station"\x0aunit = ""\x0amax = "0"\x0asource = "Test method"\x0aby = "operator"\x0apattern = "green"\x0a\x0a[[limit]]\x0aid = "visual.blue"\x0atitle = "Defects seen on a blue screen"\x0akind = "module"\x0aowner = "station"\x0aunit = ""\x0amax = "0"\x0asource = "Test method"\x0aby = "operator"\x0apattern = "blue"\x0a\x0a# ---- The station's own windows: how close to a corner a stimulus must come\x0a\x0a[[limit]]\x0aid = "lcd.rush_rise_time"\x0atitle = "Rise in the rush test; slower would hide rush"\x0akind = "input"\x0aowner = "station"\x0aunit = "s"\x0amin = "0.5 ms"\x0amax = "0.55 ms"\x0asource = "Test method"\x0a\x0a[[limit]]\x0aid = "backlight.rush_voltage"\x0atitle = "VBL in the in-rush test"\x0akind = "input"\x0aowner = "station"\x0aunit = "V"\x0amin = "22.8 V"\x0amax = "23 V"\x0asource = "Test method"\x0a\x0a[[limit]]\x0aid = "backlight.dip_length"\x0atitle = "Length of the test dip"\x0akind = "input"\x0aowner = "station"\x0aunit = "s"\x0amin = "9 ms"\x0asource = "Test method"\x0a\x0a[[limit]]\x0aid = "backlight.dip_depth"\x0atitle = "Depth of the test dip"\x0akind = "input"\x0aowner = "station"\x0aunit = "%"\x0amin = "17 %"\x0asource = "Test method"\x0a\x0a[[limit]]\x0aid = "lvds.corner_skew"\x0atitle = "Least mean skew of any lane at a corner"\x0akind = "input"\x0aowner = "station"\x0aunit = "s"\x0amin = "0.8 * 0.25 / lvds.clock_frequency / 7"\x0asource = "Test method"\x0a\x0a[[limit]]\x0aid = "lvds.pixel_errors"\x0atitle = "LVDS words that are not those of the pattern"\x0akind = "input"\x0aowner = "station"\x0aunit = ""\x0amax = "0"\x0asource = "Test method"\x0a\x0a# ---- What "still works" means. These are loose on purpose: they catch a module that has stopped\x0a# working, and leave grading to the datasheet.\x0a\x0a[[limit]]\x0aid = "works.meter_light"\x0atitle = "Light at the meter; even a black picture leaks more"\x0akind = "input"\x0aowner = "station"\x0aunit = "cd/m2"\x0amin = "0.02 cd/m2"\x0asource = "Test method"\x0a\x0a[[limit]]\x0aid = "works.light"\x0atitle = "White at full duty, well below any warm minimum"\x0akind = "module"\x0aowner = "station"\x0aunit = "cd/m2"\x0amin = "100 cd/m2"\x0asource = "Test method"\x0a\x0a[[limit]]\x0aid = "works.gray_tracking"\x0atitle = "Light of a gray, against what the gamma gives"\x0akind = "module"\x0aowner = "station"\x0aunit = "%"\x0amin = "75 %"\x0atyp = "100 %"\x0amax = "125 %"\x0asource = "Test method"\x0a\x0a[[limit]]\x0aid = "works.duty_tracking"\x0atitle = "Light at a duty, against that share of full light"\x0akind = "module"\x0aowner = "station"\x0aunit = "%"\x0amin = "65 %"\x0atyp = "100 %"\x0amax = "135 %"\x0asource = "Test method"\x0a\x0a[[limit]]\x0aid = "works.analog_range"\x0atitle = "Light at the highest VBR-A, against the lowest"\x0akind = "module"\x0aowner = "station"\x0aunit = "%"\x0amin = "110 %"\x0asource = "Test method"\x0a\x0a# ---- Recorded without a limit. A site's overlay may give them one.\x0a\x0a[[limit]]\x0aid = "lcd.rush_i2t"\x0atitle = "Melting integral of the rush"\x0akind = "module"\x0aowner = "station"\x0aunit = "A2s"\x0asource = "Test method"\x0a\x0a[[limit]]\x0aid = "backlight.rush_i2t"\x0atitle = "Melting integral of the rush"\x0akind = "module"\x0aowner = "station"\x0aunit = "A2s"\x0asource = "Test method"\x0a\x0a[[limit]]\x0aid = "lvds.skew.a"\x0atitle = "Mean skew of lane a"\x0akind = "input"\x0aowner = "station"\x0aunit = "s"\x0asource = "Test method"\x0a\x0a[[limit]]\x0aid = "lvds.skew.b"\x0atitle = "Mean skew of lane b"\x0akind = "input"\x0aowner = "station"\x0aunit = "s"\x0asource = "Test method"\x0a\x0a[[limit]]\x0aid = "lvds.skew.c"\x0atitle = "Mean skew of lane c"\x0akind = "input"\x0aowner = "station"\x0aunit = "s"\x0asource = "Test method"\x0a\x0a[[limit]]\x0aid = "lvds.skew.d"\x0atitle = "Mean skew of lane d"\x0akind = "input"\x0aowner = "station"\x0aunit = "s"\x0asource = "Test method"\x0a\x0a[[limit]]\x0aid = "lvds.skew.e"\x0atitle = "Mean skew of lane e"\x0akind = "input"\x0aowner = "station"\x0aunit = "s"\x0asource = "Test method"\x0a\x0a[[limit]]\x0aid = "optical.response"\x0atitle = "One gray-to-gray transition, 10 to 90 %"\x0akind = "module"\x0aclass = "minor"\x0aowner = "station"\x0aunit = "s"\x0asource = "Test method"\x0a\x0a[[limit]]\x0aid = "backlight.lit_time"\x0atitle = "Time lit when the current was read"\x0akind = "input"\x0aowner = "station"\x0aunit = "s"\x0asource = "Test method"\x0a\x0a[[limit]]\x0aid = "optical.gamut"\x0atitle = "Colour gamut against NTSC"\x0akind = "module"\x0aclass = "minor"\x0aowner = "station"\x0aunit = "%"\x0asource = "Test method"\x0a\x0a[[limit]]\x0aid = "optical.color_temperature"\x0atitle = "Colour temperature of white"\x0akind = "module"\x0aclass = "minor"\x0aowner = "station"\x0aunit = "K"\x0asource = "Test method"\x0a\x0a[[limit]]\x0aid = "optical.response_max"\x0atitle = "Slowest gray-to-gray transition"\x0akind = "module"\x0aclass = "minor"\x0aowner = "station"\x0aunit = "s"\x0asource = "Test method"\x0a\x0a# ---- Out of a bench's reach\x0a\x0a[[unreachable]]\x0atitle = "Operating temperature"\x0avalue = "0 to 50 C"\x0asource = "Table 1"\x0areason = "It needs a climate chamber."\x0a\x0a[[unreachable]]\x0atitle = "Storage temperature"\x0avalue = "-20 to 60 C"\x0asource = "Table 1"\x0areason = "It needs a climate chamber."\x0a\x0a[[unreachable]]\x0atitle = "Operating and storage humidity"\x0avalue = "10 to 90 %RH, wet bulb max 39 C"\x0asource = "Table 1"\x0areason = "It needs a climate chamber."\x0a\x0a[[unreachable]]\x0atitle = "Surface temperature of the display"\x0avalue = "max 65 C"\x0asource = "Table 1, note 3"\x0areason = "It needs a climate chamber."\x0a\x0a[[unreachable]]\x0atitle = "Life time of the backlight"\x0avalue = "min 50,000 h"\x0asource = "Table 3"\x0areason = "It takes years, and uses the module up."\x0a\x0a[[unreachable]]\x0atitle = "Status pin on a lamp fault"\x0avalue = "min 3.0 V, for 1 to 4 s before a restart"\x0asource = "Table 5, note 3; Appendix V"\x0areason = "A sound module cannot be made to report a fault without damaging a lamp."\x0a\x0a[[unreachable]]\x0atitle = "Impedance of the control pins"\x0avalue = "min 100 kohm"\x0asource = "Table 5, note 4"\x0areason = "The bench drives these pins, and has no meter for their microamperes."\x0a\x0a[[unreachable]]\x0atitle = "Moving-picture response time, and its uniformity"\x0avalue = "typ 8 ms, max 12 ms; max 1"\x0asource = "Table 11"\x0areason = "It needs a camera that follows a scrolling edge."\x0a\x0a[[unreachable]]\x0atitle = "Storage, hot and cold"\x0avalue = "60 C and -20 C, 240 h each"\x0asource = "Table 14"\x0areason = "Ten days in a climate chamber; a test of the design, not of each module."\x0a\x0a[[unreachable]]\x0atitle = "Operation, hot and cold"\x0avalue = "50 C at 50 %RH and 0 C, 240 h each"\x0asource = "Table 14"\x0areason = "Ten days in a climate chamber; a test of the design, not of each module."\x0a\x0a[[unreachable]]\x0atitle = "Operation in humidity"\x0avalue = "40 C, 90 %RH"\x0asource = "Table 14"\x0areason = "It needs a climate chamber."\x0a\x0a[[unreachable]]\x0atitle = "Vibration"\x0avalue = "1.0 G rms, 10 to 300 Hz, 10 min an axis"\x0asource = "Table 14"\x0areason = "It needs a shaker, and wears the module."\x0a\x0a[[unreachable]]\x0atitle = "Shock"\x0avalue = "50 G, 11 ms"\x0asource = "Table 14"\x0areason = "It needs a shock table, and may destroy the module."\x0a\x0a[[unreachable]]\x0atitle = "Altitude"\x0avalue = "15,000 ft operating, 40,000 ft stored"\x0asource = "Table 14"\x0areason = "It needs a pressure chamber."\x0a\x0a[[unreachable]]\x0atitle = "Pixel pitch and diagonal"\x0avalue = "0.5415 mm, 46.96 inch"\x0asource = "General features"\x0areason = """\x0aThey are fixed by the glass, and follow from the active area that the operator enters."""\x0a\x0a[[unreachable]]\x0atitle = "Total power"\x0avalue = "typ 221.3 W"\x0asource = "General features"\x0areason = "It is the sum of two rows that are measured separately."\x0a\x0a[[unreachable]]\x0atitle = "Surface treatment"\x0avalue = "3H, haze 10 %"\x0asource = "General features"\x0areason = "The hardness test scratches the polarizer, and haze needs the bare film."\x0a\x0a[[unreachable]]\x0atitle = "Packing"\x0avalue = "12 on a pallet of 1300 x 1140 x 860 mm"\x0asource = "8-2"\x0areason = "It describes the shipment, not the module."\x0a\x0a# ---- Readings of damaged or contradictory passages\x0a\x0a[[decision]]\x0aabout = "Two tables that start at T1"\x0atext = "Table 9 gives lcd.t1 to lcd.t9, and Table 10 gives backlight.t1 to backlight.t7."\x0a\x0a[[decision]]\x0aabout = "lcd.t6"\x0atext = "It cites a note 6 that does not exist. Note 5, on discharge, is the one that fits."\x0a\x0a[[decision]]\x0aabout = "Typical column of Table 10"\x0atext = "The marks there are misread dashes, so no interval has a typical value."\x0a\x0a[[decision]]\x0aabout = "backlight.current"\x0atext = """\x0aThe table covers the first 30 minutes and the time after 120. The before-aging limit also \x5c\x0ajudges the time between."""\x0a\x0a[[decision]]\x0aabout = "backlight.power"\x0atext = """\x0a240 W holds after aging only. A cold lamp typically takes 11 A at 24 V, which is more, so its \x5c\x0apower is recorded and not judged."""\x0a\x0a[[decision]]\x0aabout = "PWM input"\x0atext = """\x0aIt is CN1 pin 8, not inverter pin 13. Table 3 allows a high level of 5 V and Appendix VI, \x5c\x0awhich describes that pin, 3.6 V; the lower applies. The 50 to 200 Hz there is advice, and is \x5c\x0anot judged."""\x0a\x0a[[decision]]\x0aabout = "VBR-A"\x0atext = """\x0aIt is 1.6 V in the optical conditions and 1.65 V elsewhere; 1.65 V is used throughout. The \x5c\x0acurrent at 3.3 V is taken at 3.18 V, the highest that the scope can prove to be within range."""\x0a\x0a[[decision]]\x0aabout = "optical.contrast"\x0atext = "The note says 'center 5-point'. It is taken at the centre, as for LG's other modules."\x0a\x0a[[decision]]\x0aabout = "Dimensions"\x0atext = "Their tolerances were in the lost drawings, so they are recorded and not judged."\x0a\x0a[[decision]]\x0aabout = "video.total_clocks"\x0atext = """\x0a680 clocks a line would need 82.8 MHz to reach the least line frequency. The longest line that \x5c\x0athe other rows allow, and so the one that is driven, is 615."""\x0a\x0a[[decision]]\x0aabout = "NTSC or PAL"\x0atext = """\x0aThe measured frame rate picks the table. The two ranges leave a gap, which is split at 106 Hz."""\x0a\x0a[[decision]]\x0aabout = "lvds.skew"\x0atext = """\x0aThe limit starts at 70 MHz while the clock may go down to 66.97 MHz. Below 70 MHz skew is \x5c\x0arecorded and not judged."""\x0a\x0a[[decision]]\x0aabout = "optical.response_uniformity"\x0atext = """\x0aThe table gives a maximum of 1, and its note calls the figure reference data. It is recorded \x5c\x0aand not judged."""\x0a\x0a[[decision]]\x0aabout = "backlight.pwm_low"\x0atext = """\x0aA driver that pulls to ground sits on the 0 V minimum, so that bound gets no guard band."""\x0a\x0a[[decision]]\x0aabout = "Option pins"\x0atext = """\x0aThey have no rating, so the safety gate allows nothing above the 3.3 V that is applied."""\x0a\x0a[[decision]]\x0aabout = "Lot mark"\x0atext = """\x0aThe table gives March as 4, the same as April; it is read as 3, as in LM201U05. The year is \x5c\x0aone digit, so it is taken to lie in the ten years from first_year."""\x0a
0.004924	file bench	virtual	# A bench for LC470WUD, cabled like the virtual one. Put in your own instruments, addresses and\x0a# channels. Then, with no module connected, run `panelgate bench check` and `panelgate bench wiring`.\x0aformat = 1\x0aname = "virtual LC470WUD"\x0a# Any other model is refused, as its pins differ.\x0amodel = "LC470WUD"\x0avirtual = true\x0a\x0a# An address is tcp://HOST:PORT, serial:///dev/NAME, usbtmc:///dev/NAME or a VISA resource string.\x0a# Further keys:\x0a#   calibrated_until = 2027-01-31, certificate = "C-1042"   after that day, runs are refused\x0a#   figures = { gain_error = 0.01 }                         in place of the profile's accuracy\x0a#   timeout = "3 s", serial = "115200 8N1"\x0a[instruments]\x0avlcd_supply = { profile = "keysight-n6700", address = "tcp://127.0.0.1:46065" }\x0avbl_supply = { profile = "keysight-n6700", address = "tcp://127.0.0.1:35467" }\x0apwm_generator = { profile = "keysight-33500", address = "tcp://127.0.0.1:37883" }\x0agenerator = { profile = "panelgate-pattern", address = "tcp://127.0.0.1:41931" }\x0ascope = { profile = "keysight-dsox4000", address = "tcp://127.0.0.1:36693" }\x0aswitch = { profile = "keysight-34980a", address = "tcp://127.0.0.1:46423" }\x0aanalyzer = { profile = "beaglelogic", address = "tcp://127.0.0.1:45119" }\x0alight_meter = { profile = "konica-minolta-ca410", address = "tcp://127.0.0.1:41971" }\x0alight_2_meter = { profile = "konica-minolta-ca410", address = "tcp://127.0.0.1:41185" }\x0alight_3_meter = { profile = "konica-minolta-ca410", address = "tcp://127.0.0.1:34517" }\x0alight_4_meter = { profile = "konica-minolta-ca410", address = "tcp://127.0.0.1:39049" }\x0alight_5_meter = { profile = "konica-minolta-ca410", address = "tcp://127.0.0.1:39373" }\x0a\x0a# What feeds the module. A negative rail is a supply channel that is wired in reverse.\x0a[outputs]\x0avlcd = { instrument = "vlcd_supply", channel = 1 }  # CN1 48-51\x0aoption = { instrument = "generator", channel = 1 }  # CN1 27 (high selects 10 bit); 7 and 10 stay open\x0alvds = { instrument = "generator" }  # CN1 12-25 and 28-41, CN2 10-23 and 26-39\x0avbl = { instrument = "vbl_supply", channel = 1 }  # inverter master and slave 1-5\x0avbr_a = { instrument = "generator", channel = 2 }  # inverter master 11\x0apwm = { instrument = "pwm_generator", channel = 1 }  # CN1 8\x0abacklight_on = { instrument = "generator", channel = 3 }  # inverter master 12\x0a\x0a# A matrix brings any probe to any scope channel. Without one, give `channel` in place of the switch\x0a# and its route. A scale is the signal's volts or amperes for each volt at the scope. Further keys:\x0a#   offset = "12 mA"     what the probe shows of no signal\x0a#   gain_error = "1 %"   the probe's own accuracy\x0a#   delay = "120 ps"     `panelgate bench deskew` measures it\x0a[probes]\x0avlcd = { instrument = "scope", switch = "switch", route = 1101, route_step = 100, scale = 10 }\x0ailcd = { instrument = "scope", switch = "switch", route = 1102, route_step = 100, scale = 10 }\x0aoption = { instrument = "scope", switch = "switch", route = 1103, route_step = 100 }\x0alvds_valid = { instrument = "scope", switch = "switch", route = 1104, route_step = 100 }\x0avbl = { instrument = "scope", switch = "switch", route = 1105, route_step = 100, scale = 10 }\x0aibl = { instrument = "scope", switch = "switch", route = 1106, route_step = 100, scale = 10 }\x0avbr_a = { instrument = "scope", switch = "switch", route = 1107, route_step = 100 }\x0apwm = { instrument = "scope", switch = "switch", route = 1108, route_step = 100 }\x0abacklight_on = { instrument = "scope", switch = "switch", route = 1109, route_step = 100 }\x0aclock = { instrument = "scope", switch = "switch", route = 1110, route_step = 100 }\x0aa = { instrument = "scope", switch = "switch", route = 1111, route_step = 100 }\x0ab = { instrument = "scope", switch = "switch", route = 1112, route_step = 100 }\x0ac = { instrument = "scope", switch = "switch", route = 1113, route_step = 100 }\x0ad = { instrument = "scope", switch = "switch", route = 1114, route_step = 100 }\x0ae = { instrument = "scope", switch = "switch", route = 1115, route_step = 100 }\x0aclock_2 = { instrument = "scope", switch = "switch", route = 1116, route_step = 100 }\x0aa_2 = { instrument = "scope", switch = "switch", route = 1117, route_step = 100 }\x0ab_2 = { instrument = "scope", switch = "switch", route = 1118, route_step = 100 }\x0ac_2 = { instrument = "scope", switch = "switch", route = 1119, route_step = 100 }\x0ad_2 = { instrument = "scope", switch = "switch", route = 1120, route_step = 100 }\x0ae_2 = { instrument = "scope", switch = "switch", route = 1121, route_step = 100 }\x0aclock_3 = { instrument = "scope", switch = "switch", route = 1122, route_step = 100 }\x0aa_3 = { instrument = "scope", switch = "switch", route = 1123, route_step = 100 }\x0ab_3 = { instrument = "scope", switch = "switch", route = 1124, route_step = 100 }\x0ac_3 = { instrument = "scope", switch = "switch", route = 1125, route_step = 100 }\x0ad_3 = { instrument = "scope", switch = "switch", route = 1126, route_step = 100 }\x0ae_3 = { instrument = "scope", switch = "switch", route = 1127, route_step = 100 }\x0aclock_4 = { instrument = "scope", switch = "switch", route = 1128, route_step = 100 }\x0aa_4 = { instrument = "scope", switch = "switch", route = 1129, route_step = 100 }\x0ab_4 = { instrument = "scope", switch = "switch", route = 1130, route_step = 100 }\x0ac_4 = { instrument = "scope", switch = "switch", route = 1131, route_step = 100 }\x0ad_4 = { instrument = "scope", switch = "switch", route = 1132, route_step = 100 }\x0ae_4 = { instrument = "scope", switch = "switch", route = 1133, route_step = 100 }\x0aclock_p = { instrument = "scope", switch = "switch", route = 1134, route_step = 100 }\x0aclock_n = { instrument = "scope", switch = "switch", route = 1135, route_step = 100 }\x0ade = { instrument = "scope", switch = "switch", route = 1136, route_step = 100 }\x0ahsync = { instrument = "scope", switch = "switch", route = 1137, route_step = 100 }\x0avsync = { instrument = "scope", switch = "switch", route = 1138, route_step = 100 }\x0aphotodiode = { instrument = "scope", switch = "switch", route = 1139, route_step = 100 }\x0a\x0a# Signals whose edges the logic analyzer times.\x0a[logic]\x0aoption = { instrument = "analyzer", channel = 1 }\x0alvds_valid = { instrument = "analyzer", channel = 2 }\x0apwm = { instrument = "analyzer", channel = 3 }\x0abacklight_on = { instrument = "analyzer", channel = 4 }\x0a\x0a# Light meters by their point on the screen, and steady voltages. Without light_2 and the rest, the\x0a# operator is asked to move the first probe.\x0a[meters]\x0alight = { instrument = "light_meter" }\x0alight_2 = { instrument = "light_2_meter" }\x0alight_3 = { instrument = "light_3_meter" }\x0alight_4 = { instrument = "light_4_meter" }\x0alight_5 = { instrument = "light_5_meter" }\x0alamp_status = { instrument = "generator", channel = 1 }\x0a\x0a# A contact on the fixture's cover that brings a voltage to a sense input. When it opens, the run\x0a# stops. Bare lamps and LED strings require it, and also an interlock that cuts their driver itself.\x0a[interlock]\x0ainstrument = "generator"\x0achannel = 17\x0aclosed_above = "2 V"\x0a
0.004964	file profile	/tmp/base/instruments/profiles/keysight-n6700.toml	# Keysight N6700 mainframe with an N675x module. The pulse needs the module's list mode.\x0aformat = 1\x0adriver = "scpi-supply"\x0aidentity = "N670"\x0a\x0a[commands]\x0a"max_voltage?" = "VOLT? MAX,(@{channel})"\x0a"max_current?" = "CURR? MAX,(@{channel})"\x0avoltage = "VOLT {value},(@{channel})"\x0a"voltage?" = "VOLT? (@{channel})"\x0aslew = "VOLT:SLEW {value},(@{channel})"\x0a"slew?" = "VOLT:SLEW? (@{channel})"\x0acurrent_limit = "CURR {value},(@{channel})"\x0a"current_limit?" = "CURR? (@{channel})"\x0atrip_voltage = "VOLT:PROT {value},(@{channel})"\x0a"trip_voltage?" = "VOLT:PROT? (@{channel})"\x0acurrent_trip_on = "CURR:PROT:STAT ON,(@{channel})"\x0a"current_trip?" = "CURR:PROT:STAT? (@{channel})"\x0aclear_trips = "OUTP:PROT:CLE (@{channel})"\x0aoutput_on = "OUTP ON,(@{channel})"\x0aoutput_off = "OUTP OFF,(@{channel})"\x0a"output?" = "OUTP? (@{channel})"\x0a"measure_voltage?" = "MEAS:VOLT? (@{channel})"\x0a"measure_current?" = "MEAS:CURR? (@{channel})"\x0apulse_level = "LIST:VOLT {value},(@{channel})"\x0a"pulse_level?" = "LIST:VOLT? (@{channel})"\x0apulse_time = "LIST:DWEL {value},(@{channel})"\x0a"pulse_time?" = "LIST:DWEL? (@{channel})"\x0apulse_arm = """\x5c\x0aLIST:COUN 1,(@{channel});:LIST:TERM:LAST OFF,(@{channel});:VOLT:MODE LIST,(@{channel});\x5c\x0a:TRIG:TRAN:SOUR BUS,(@{channel});:INIT:TRAN (@{channel})"""\x0apulse_fire = "TRIG:TRAN (@{channel})"\x0apulse_clear = "ABOR:TRAN (@{channel});:VOLT:MODE FIX,(@{channel})"\x0a"status?" = "STAT:OPER:COND? (@{channel})"\x0a\x0a# The errors are estimates; replace them with those of your module's calibration.\x0a[figures]\x0aslew_unit_volts_per_second = 1\x0avoltage_gain_error = 0.0005\x0avoltage_offset_volts = 0.020\x0acurrent_gain_error = 0.001\x0acurrent_offset_amperes = 0.008\x0astatus_armed_mask = 16\x0astatus_busy_mask = 64\x0areading_seconds = 0.021\x0afastest_slew_volts_per_second = 50e3\x0afall_seconds_per_volt = 0.00066\x0a
0.004978	file profile	/tmp/base/instruments/profiles/keysight-n6700.toml	# Keysight N6700 mainframe with an N675x module. The pulse needs the module's list mode.\x0aformat = 1\x0adriver = "scpi-supply"\x0aidentity = "N670"\x0a\x0a[commands]\x0a"max_voltage?" = "VOLT? MAX,(@{channel})"\x0a"max_current?" = "CURR? MAX,(@{channel})"\x0avoltage = "VOLT {value},(@{channel})"\x0a"voltage?" = "VOLT? (@{channel})"\x0aslew = "VOLT:SLEW {value},(@{channel})"\x0a"slew?" = "VOLT:SLEW? (@{channel})"\x0acurrent_limit = "CURR {value},(@{channel})"\x0a"current_limit?" = "CURR? (@{channel})"\x0atrip_voltage = "VOLT:PROT {value},(@{channel})"\x0a"trip_voltage?" = "VOLT:PROT? (@{channel})"\x0acurrent_trip_on = "CURR:PROT:STAT ON,(@{channel})"\x0a"current_trip?" = "CURR:PROT:STAT? (@{channel})"\x0aclear_trips = "OUTP:PROT:CLE (@{channel})"\x0aoutput_on = "OUTP ON,(@{channel})"\x0aoutput_off = "OUTP OFF,(@{channel})"\x0a"output?" = "OUTP? (@{channel})"\x0a"measure_voltage?" = "MEAS:VOLT? (@{channel})"\x0a"measure_current?" = "MEAS:CURR? (@{channel})"\x0apulse_level = "LIST:VOLT {value},(@{channel})"\x0a"pulse_level?" = "LIST:VOLT? (@{channel})"\x0apulse_time = "LIST:DWEL {value},(@{channel})"\x0a"pulse_time?" = "LIST:DWEL? (@{channel})"\x0apulse_arm = """\x5c\x0aLIST:COUN 1,(@{channel});:LIST:TERM:LAST OFF,(@{channel});:VOLT:MODE LIST,(@{channel});\x5c\x0a:TRIG:TRAN:SOUR BUS,(@{channel});:INIT:TRAN (@{channel})"""\x0apulse_fire = "TRIG:TRAN (@{channel})"\x0apulse_clear = "ABOR:TRAN (@{channel});:VOLT:MODE FIX,(@{channel})"\x0a"status?" = "STAT:OPER:COND? (@{channel})"\x0a\x0a# The errors are estimates; replace them with those of your module's calibration.\x0a[figures]\x0aslew_unit_volts_per_second = 1\x0avoltage_gain_error = 0.0005\x0avoltage_offset_volts = 0.020\x0acurrent_gain_error = 0.001\x0acurrent_offset_amperes = 0.008\x0astatus_armed_mask = 16\x0astatus_busy_mask = 64\x0areading_seconds = 0.021\x0afastest_slew_volts_per_second = 50e3\x0afall_seconds_per_volt = 0.00066\x0a
0.004984	file profile	/tmp/base/instruments/profiles/keysight-33500.toml	# Keysight 33500 series waveform generator, as a PWM source.\x0aformat = 1\x0adriver = "scpi-pwm"\x0aidentity = ",335"\x0a\x0a[commands]\x0aopen_load = "OUTP{channel}:LOAD INF"\x0a"load?" = "OUTP{channel}:LOAD?"\x0a# APPLy also switches the output on.\x0asteady = "SOUR{channel}:APPL:DC DEF,DEF,{offset}"\x0asquare = "SOUR{channel}:APPL:SQU {frequency},{amplitude},{offset}"\x0a"shape?" = "SOUR{channel}:FUNC?"\x0a"frequency?" = "SOUR{channel}:FREQ?"\x0a"amplitude?" = "SOUR{channel}:VOLT?"\x0a"offset?" = "SOUR{channel}:VOLT:OFFS?"\x0aduty = "SOUR{channel}:FUNC:SQU:DCYC {value}"\x0a"duty?" = "SOUR{channel}:FUNC:SQU:DCYC?"\x0aoutput_off = "OUTP{channel} 0"\x0a"output?" = "OUTP{channel}?"\x0a\x0a[figures]\x0aswitching_seconds = 0.02\x0a
0.004991	file profile	/tmp/base/instruments/profiles/panelgate-pattern.toml	# An LVDS pattern generator with control lines. The protocol is this project's own: no maker's\x0a# is public enough to follow. Copy this file and change the commands to suit a site's generator.\x0aformat = 1\x0adriver = "scpi-pattern"\x0aidentity = "PG-1"\x0a\x0a[commands]\x0aclock = "VID:CLOC {value}"\x0a"clock?" = "VID:CLOC?"\x0aports = "VID:PORT {value}"\x0a"ports?" = "VID:PORT?"\x0abits = "VID:BITS {value}"\x0a"bits?" = "VID:BITS?"\x0ajeida_on = "VID:JEID ON"\x0ajeida_off = "VID:JEID OFF"\x0a"jeida?" = "VID:JEID?"\x0aactive_clocks = "VID:HACT {value}"\x0a"active_clocks?" = "VID:HACT?"\x0atotal_clocks = "VID:HTOT {value}"\x0a"total_clocks?" = "VID:HTOT?"\x0aactive_lines = "VID:VACT {value}"\x0a"active_lines?" = "VID:VACT?"\x0atotal_lines = "VID:VTOT {value}"\x0a"total_lines?" = "VID:VTOT?"\x0async_clocks = "VID:HSYN {value}"\x0a"sync_clocks?" = "VID:HSYN?"\x0aback_clocks = "VID:HBAC {value}"\x0a"back_clocks?" = "VID:HBAC?"\x0async_lines = "VID:VSYN {value}"\x0a"sync_lines?" = "VID:VSYN?"\x0aback_lines = "VID:VBAC {value}"\x0a"back_lines?" = "VID:VBAC?"\x0amini_lvds_on = "VID:MINI ON"\x0amini_lvds_off = "VID:MINI OFF"\x0a"mini_lvds?" = "VID:MINI?"\x0a# In percent to either side, and in hertz.\x0aspread_depth = "VID:SSC:DEPT {value}"\x0a"spread_depth?" = "VID:SSC:DEPT?"\x0aspread_rate = "VID:SSC:RATE {value}"\x0a"spread_rate?" = "VID:SSC:RATE?"\x0a# 0 is solid, 1 a mosaic and 2 stripes.\x0ashape = "PATT:SHAP {value}"\x0a"shape?" = "PATT:SHAP?"\x0ared = "PATT:RED {value}"\x0a"red?" = "PATT:RED?"\x0agreen = "PATT:GRE {value}"\x0a"green?" = "PATT:GRE?"\x0ablue = "PATT:BLUE {value}"\x0a"blue?" = "PATT:BLUE?"\x0aother_gray = "PATT:ALT:GRAY {value}"\x0a"other_gray?" = "PATT:ALT:GRAY?"\x0adwell = "PATT:ALT:DWEL {value}"\x0a"dwell?" = "PATT:ALT:DWEL?"\x0askew = "LANE{channel}:SKEW {value}"\x0a"skew?" = "LANE{channel}:SKEW?"\x0avideo_on = "VID:STAT ON"\x0avideo_off = "VID:STAT OFF"\x0a"video?" = "VID:STAT?"\x0aline_level = "LINE{channel}:LEV {value}"\x0a"line_level?" = "LINE{channel}:LEV?"\x0aline_on = "LINE{channel}:STAT ON"\x0aline_off = "LINE{channel}:STAT OFF"\x0a"line?" = "LINE{channel}:STAT?"\x0a"sense?" = "SENS{channel}:VOLT?"\x0alink_clock = "LINK:CLOC {value}"\x0a"link_clock?" = "LINK:CLOC?"\x0alink_level = "LINK:LEV {value}"\x0a"link_level?" = "LINK:LEV?"\x0a# The bytes follow in hexadecimal.\x0aframe = "LINK:DATA "\x0a"frame?" = "LINK:DATA?"\x0alink_on = "LINK:STAT ON"\x0alink_off = "LINK:STAT OFF"\x0a"link?" = "LINK:STAT?"\x0a\x0a[figures]\x0askew_step_seconds = 5e-12\x0asense_error_volts = 0.02\x0areading_seconds = 0.002\x0a
0.004998	file profile	/tmp/base/instruments/profiles/keysight-dsox4000.toml	# Keysight InfiniiVision 4000 X-Series oscilloscope.\x0aformat = 1\x0adriver = "infiniivision"\x0aidentity = "SO-X 4"\x0a\x0a# The errors are estimates; replace them with those of your scope and probes.\x0a[figures]\x0achannels = 4\x0again_error = 0.02\x0aoffset_error_steps = 1\x0atimebase_error = 1e-5\x0aalignment_seconds = 7e-12\x0asamples_per_second = 5e9\x0abandwidth_hertz = 1e9\x0aarming_seconds = 0.003\x0abytes_per_second = 10e6\x0a
0.005003	file profile	/tmp/base/instruments/profiles/keysight-34980a.toml	# Keysight 34980A with an RF multiplexer. Closing a route opens the others of its bank.\x0aformat = 1\x0adriver = "scpi-switch"\x0aidentity = "34980A"\x0a\x0a[commands]\x0aroute_on = "ROUT:CLOS (@{channel})"\x0a"route?" = "ROUT:CLOS? (@{channel})"\x0a\x0a[figures]\x0aswitching_seconds = 0.018\x0a
0.005006	file profile	/tmp/base/instruments/profiles/beaglelogic.toml	# BeagleLogic over TCP, through libsigrok.\x0aformat = 1\x0adriver = "sigrok-logic"\x0aidentity = "BeagleLogic"\x0a\x0a[commands]\x0asigrok_driver = "beaglelogic"\x0a\x0a[figures]\x0a# With 14 channels, libsigrok misaligns the data when a TCP read splits a sample.\x0achannels = 8\x0atimebase_error = 1e-4\x0a# libsigrok's driver takes this long before each capture.\x0aopening_seconds = 0.025\x0a
0.005010	file profile	/tmp/base/instruments/profiles/konica-minolta-ca410.toml	# Konica Minolta CA-410 colour analyzer, on a serial port or behind a serial-to-TCP adapter.\x0aformat = 1\x0adriver = "ca410"\x0aidentity = "CA-410"\x0aserial = "38400 7E2 rts-cts"\x0a\x0a# The errors are estimates; the offset is in cd/m2.\x0a[figures]\x0aluminance_gain_error = 0.02\x0aluminance_offset = 0.002\x0achromaticity_error = 0.003\x0aopening_seconds = 0.2\x0areading_seconds = 0.05\x0a
0.005014	file profile	/tmp/base/instruments/profiles/konica-minolta-ca410.toml	# Konica Minolta CA-410 colour analyzer, on a serial port or behind a serial-to-TCP adapter.\x0aformat = 1\x0adriver = "ca410"\x0aidentity = "CA-410"\x0aserial = "38400 7E2 rts-cts"\x0a\x0a# The errors are estimates; the offset is in cd/m2.\x0a[figures]\x0aluminance_gain_error = 0.02\x0aluminance_offset = 0.002\x0achromaticity_error = 0.003\x0aopening_seconds = 0.2\x0areading_seconds = 0.05\x0a
0.005017	file profile	/tmp/base/instruments/profiles/konica-minolta-ca410.toml	# Konica Minolta CA-410 colour analyzer, on a serial port or behind a serial-to-TCP adapter.\x0aformat = 1\x0adriver = "ca410"\x0aidentity = "CA-410"\x0aserial = "38400 7E2 rts-cts"\x0a\x0a# The errors are estimates; the offset is in cd/m2.\x0a[figures]\x0aluminance_gain_error = 0.02\x0aluminance_offset = 0.002\x0achromaticity_error = 0.003\x0aopening_seconds = 0.2\x0areading_seconds = 0.05\x0a
0.005020	file profile	/tmp/base/instruments/profiles/konica-minolta-ca410.toml	# Konica Minolta CA-410 colour analyzer, on a serial port or behind a serial-to-TCP adapter.\x0aformat = 1\x0adriver = "ca410"\x0aidentity = "CA-410"\x0aserial = "38400 7E2 rts-cts"\x0a\x0a# The errors are estimates; the offset is in cd/m2.\x0a[figures]\x0aluminance_gain_error = 0.02\x0aluminance_offset = 0.002\x0achromaticity_error = 0.003\x0aopening_seconds = 0.2\x0areading_seconds = 0.05\x0a
0.005023	file profile	/tmp/base/instruments/profiles/konica-minolta-ca410.toml	# Konica Minolta CA-410 colour analyzer, on a serial port or behind a serial-to-TCP adapter.\x0aformat = 1\x0adriver = "ca410"\x0aidentity = "CA-410"\x0aserial = "38400 7E2 rts-cts"\x0a\x0a# The errors are estimates; the offset is in cd/m2.\x0a[figures]\x0aluminance_gain_error = 0.02\x0aluminance_offset = 0.002\x0achromaticity_error = 0.003\x0aopening_seconds = 0.2\x0areading_seconds = 0.05\x0a
0.005028	file plan	command line	format = 1\x0aname = "load"\x0aon_failure = "continue"\x0a\x0a[[step]]\x0asequence = "load"\x0aretries = 2\x0a
0.005032	run	serial	4709A12345678
0.005034	run	rule	guarded
0.005039	run	skips_warm_up	false
0.008746	>	generator	*IDN?\x0a
0.009028	>	vlcd_supply	*IDN?\x0a
0.009856	>	vbl_supply	*IDN?\x0a
0.010096	>	pwm_generator	*IDN?\x0a
0.013831	>	switch	*IDN?\x0a
0.014245	<	generator	panelgate,PG-1,VIRTUAL,1.0\x0a
0.014252	>	generator	*CLS\x0a
0.014408	>	scope	*IDN?\x0a
0.014687	<	switch	Agilent Technologies,34980A,VIRTUAL,2.51\x0a
0.014695	>	switch	*CLS\x0a
0.014940	>	light_meter	COM,1\x0d
0.015137	<	pwm_generator	Agilent Technologies,33509B,VIRTUAL,5.03\x0a
0.015144	>	pwm_generator	*CLS\x0a
0.015270	<	vbl_supply	Keysight Technologies,N6700C,VIRTUAL,E.02.00\x0a
0.015275	>	vbl_supply	*CLS\x0a
0.015343	<	vlcd_supply	Keysight Technologies,N6700C,VIRTUAL,E.02.00\x0a
0.015348	>	vlcd_supply	*CLS\x0a
0.015420	<	scope	KEYSIGHT TECHNOLOGIES,DSO-X 4104A,VIRTUAL,07.50\x0a
0.015425	>	scope	*CLS\x0a
0.015452	>	scope	:STOP\x0a
0.015463	>	scope	:ACQ:TYPE NORM\x0a
0.015473	>	scope	:ACQ:TYPE?\x0a
0.015905	<	scope	NORM\x0a
0.015914	>	scope	:TIM:MODE MAIN\x0a
0.015948	>	scope	:TIM:MODE?\x0a
0.016325	<	scope	MAIN\x0a
0.016332	>	scope	:TIM:REF CENT\x0a
0.016367	>	scope	:TIM:REF?\x0a
0.016709	<	scope	CENT\x0a
0.016737	>	scope	:TRIG:MODE EDGE\x0a
0.017246	>	scope	:TRIG:MODE?\x0a
0.017321	<	light_meter	OK00\x0d
0.017339	>	light_meter	IDO,0,1\x0d
0.017535	<	scope	EDGE\x0a
0.017541	>	scope	:TRIG:SWE NORM\x0a
0.017553	>	scope	:TRIG:SWE?\x0a
0.017876	<	scope	NORM\x0a
0.017884	>	scope	:WAV:FORM BYTE\x0a
0.017932	>	scope	:WAV:FORM?\x0a
0.018221	<	scope	BYTE\x0a
0.018229	>	scope	:WAV:UNS 1\x0a
0.018287	>	scope	:WAV:UNS?\x0a
0.018602	<	scope	1\x0a
0.018614	>	scope	:WAV:POIN:MODE RAW\x0a
0.018633	>	scope	:WAV:POIN:MODE?\x0a
0.018960	<	scope	RAW\x0a
0.018971	>	scope	:CHAN1:COUP DC\x0a
0.018983	>	scope	:CHAN1:COUP?\x0a
0.019349	<	scope	DC\x0a
0.019356	>	scope	:CHAN1:INV 0\x0a
0.019388	>	scope	:CHAN1:INV?\x0a
0.019465	<	light_meter	OK00,CA-410,00840,CA-VP427,Ver.1.80.0002,VIRTUAL,\x0d
0.019474	>	light_meter	MDS,0\x0d
0.019705	<	scope	0\x0a
0.019711	>	scope	:CHAN1:BWL 0\x0a
0.019722	>	scope	:CHAN1:BWL?\x0a
0.020153	<	scope	0\x0a
0.020162	>	scope	:CHAN1:PROB 1\x0a
0.020173	>	scope	:CHAN1:PROB?\x0a
0.020521	<	scope	+1.00000000E+00\x0a
0.020532	>	scope	:CHAN2:COUP DC\x0a
0.020544	>	scope	:CHAN2:COUP?\x0a
0.020853	<	scope	DC\x0a
0.020870	>	scope	:CHAN2:INV 0\x0a
0.020882	>	scope	:CHAN2:INV?\x0a
0.024917	<	light_meter	OK00\x0d
0.024955	>	light_meter	ZRC\x0d
0.025139	<	scope	0\x0a
0.025147	>	scope	:CHAN2:BWL 0\x0a
0.025190	>	scope	:CHAN2:BWL?\x0a
0.025476	<	scope	0\x0a
0.025487	>	scope	:CHAN2:PROB 1\x0a
0.025499	>	scope	:CHAN2:PROB?\x0a
0.025835	<	scope	+1.00000000E+00\x0a
0.025846	>	scope	:CHAN3:COUP DC\x0a
0.025858	>	scope	:CHAN3:COUP?\x0a
0.026184	<	scope	DC\x0a
0.026195	>	scope	:CHAN3:INV 0\x0a
0.026211	>	scope	:CHAN3:INV?\x0a
0.026537	<	scope	0\x0a
0.026546	>	scope	:CHAN3:BWL 0\x0a
0.026559	>	scope	:CHAN3:BWL?\x0a
0.026869	<	scope	0\x0a
0.026878	>	scope	:CHAN3:PROB 1\x0a
0.026891	>	scope	:CHAN3:PROB?\x0a
0.027191	<	scope	+1.00000000E+00\x0a
0.027201	>	scope	:CHAN4:COUP DC\x0a
0.027212	>	scope	:CHAN4:COUP?\x0a
0.027517	<	scope	DC\x0a
0.027524	>	scope	:CHAN4:INV 0\x0a
0.027535	>	scope	:CHAN4:INV?\x0a
0.027855	<	scope	0\x0a
0.027862	>	scope	:CHAN4:BWL 0\x0a
0.027873	>	scope	:CHAN4:BWL?\x0a
0.028187	<	scope	0\x0a
0.028197	>	scope	:CHAN4:PROB 1\x0a
0.028210	>	scope	:CHAN4:PROB?\x0a
0.028540	<	scope	+1.00000000E+00\x0a
0.028551	>	scope	SYST:ERR?\x0a
0.028848	<	scope	+0,"No error"\x0a
0.225219	<	light_meter	OK00\x0d
0.225646	>	vlcd_supply	OUTP? (@1)\x0a
0.226691	<	vlcd_supply	0\x0a
0.226706	>	generator	LINE1:STAT?\x0a
0.227082	<	generator	0\x0a
0.227089	>	generator	VID:STAT?\x0a
0.227437	<	generator	0\x0a
0.227444	>	vbl_supply	OUTP? (@1)\x0a
0.227813	<	vbl_supply	0\x0a
0.227819	>	generator	LINE2:STAT?\x0a
0.228198	<	generator	0\x0a
0.228204	>	pwm_generator	OUTP1?\x0a
0.228540	<	pwm_generator	0\x0a
0.228558	>	generator	LINE3:STAT?\x0a
0.229018	<	generator	0\x0a
0.231156	>	vlcd_supply	VOLT? MAX,(@1)\x0a
0.231626	<	vlcd_supply	+5.10000000E+01\x0a
0.231644	>	vlcd_supply	CURR? MAX,(@1)\x0a
0.231931	<	vlcd_supply	+1.02000000E+01\x0a
0.231948	>	vlcd_supply	MEAS:VOLT? (@1)\x0a
0.232691	>	vbl_supply	VOLT? MAX,(@1)\x0a
0.233470	<	vbl_supply	+6.12000000E+01\x0a
0.233479	>	vbl_supply	CURR? MAX,(@1)\x0a
0.233899	<	vbl_supply	+1.73000000E+01\x0a
0.233911	>	vbl_supply	MEAS:VOLT? (@1)\x0a
0.253416	<	vlcd_supply	+2.69059317E-04\x0a
0.255467	<	vbl_supply	+2.69059317E-04\x0a
0.255727	>	generator	VID:CLOC 74250000\x0a
0.255825	>	generator	SYST:ERR?\x0a
0.256718	<	generator	+0,"No error"\x0a
0.256733	>	generator	VID:CLOC?\x0a
0.257028	<	generator	+7.42500000E+07\x0a
0.257035	>	generator	VID:PORT 4\x0a
0.257046	>	generator	SYST:ERR?\x0a
0.257356	<	generator	+0,"No error"\x0a
0.257361	>	generator	VID:PORT?\x0a
0.257625	<	generator	4\x0a
0.257631	>	generator	VID:BITS 10\x0a
0.257640	>	generator	SYST:ERR?\x0a
0.257929	<	generator	+0,"No error"\x0a
0.257933	>	generator	VID:BITS?\x0a
0.258198	<	generator	10\x0a
0.258204	>	generator	VID:JEID OFF\x0a
0.258213	>	generator	SYST:ERR?\x0a
0.258500	<	generator	+0,"No error"\x0a
0.258504	>	generator	VID:JEID?\x0a
0.258768	<	generator	0\x0a
0.258773	>	generator	VID:MINI OFF\x0a
0.258782	>	generator	SYST:ERR?\x0a
0.259095	<	generator	+0,"No error"\x0a
0.259100	>	generator	VID:MINI?\x0a
0.259359	<	generator	0\x0a
0.259365	>	generator	VID:HACT 480\x0a
0.259374	>	generator	SYST:ERR?\x0a
0.259709	<	generator	+0,"No error"\x0a
0.259713	>	generator	VID:HACT?\x0a
0.259975	<	generator	480\x0a
0.259981	>	generator	VID:HTOT 550\x0a
0.259990	>	generator	SYST:ERR?\x0a
0.260287	<	generator	+0,"No error"\x0a
0.260292	>	generator	VID:HTOT?\x0a
0.260559	<	generator	550\x0a
0.260564	>	generator	VID:VACT 1080\x0a
0.260574	>	generator	SYST:ERR?\x0a
0.260918	<	generator	+0,"No error"\x0a
0.260926	>	generator	VID:VACT?\x0a
0.261209	<	generator	1080\x0a
0.261215	>	generator	VID:VTOT 1125\x0a
0.261224	>	generator	SYST:ERR?\x0a
0.261556	<	generator	+0,"No error"\x0a
0.261561	>	generator	VID:VTOT?\x0a
0.261829	<	generator	1125\x0a
0.261833	>	generator	VID:HSYN 0\x0a
0.261843	>	generator	SYST:ERR?\x0a
0.262127	<	generator	+0,"No error"\x0a
0.262131	>	generator	VID:HSYN?\x0a
0.262388	<	generator	0\x0a
0.262392	>	generator	VID:HBAC 0\x0a
0.262401	>	generator	SYST:ERR?\x0a
0.262682	<	generator	+0,"No error"\x0a
0.262686	>	generator	VID:HBAC?\x0a
0.262955	<	generator	0\x0a
0.262961	>	generator	VID:VSYN 0\x0a
0.262969	>	generator	SYST:ERR?\x0a
0.263254	<	generator	+0,"No error"\x0a
0.263259	>	generator	VID:VSYN?\x0a
0.263514	<	generator	0\x0a
0.263519	>	generator	VID:VBAC 0\x0a
0.263527	>	generator	SYST:ERR?\x0a
0.263837	<	generator	+0,"No error"\x0a
0.263841	>	generator	VID:VBAC?\x0a
0.264113	<	generator	0\x0a
0.264119	>	generator	VID:SSC:RATE 0\x0a
0.264128	>	generator	SYST:ERR?\x0a
0.264433	<	generator	+0,"No error"\x0a
0.264437	>	generator	VID:SSC:RATE?\x0a
0.264710	<	generator	+0.00000000E+00\x0a
0.264718	>	generator	VID:SSC:DEPT 0\x0a
0.264727	>	generator	SYST:ERR?\x0a
0.265008	<	generator	+0,"No error"\x0a
0.265012	>	generator	VID:SSC:DEPT?\x0a
0.265268	<	generator	+0.00000000E+00\x0a
0.265274	>	generator	LANE1:SKEW 0\x0a
0.265283	>	generator	SYST:ERR?\x0a
0.265576	<	generator	+0,"No error"\x0a
0.265581	>	generator	LANE1:SKEW?\x0a
0.265843	<	generator	+0.00000000E+00\x0a
0.265849	>	generator	LANE2:SKEW 0\x0a
0.265858	>	generator	SYST:ERR?\x0a
0.266159	<	generator	+0,"No error"\x0a
0.266164	>	generator	LANE2:SKEW?\x0a
0.266421	<	generator	+0.00000000E+00\x0a
0.266426	>	generator	LANE3:SKEW 0\x0a
0.266435	>	generator	SYST:ERR?\x0a
0.266726	<	generator	+0,"No error"\x0a
0.266730	>	generator	LANE3:SKEW?\x0a
0.266998	<	generator	+0.00000000E+00\x0a
0.267003	>	generator	LANE4:SKEW 0\x0a
0.267013	>	generator	SYST:ERR?\x0a
0.267296	<	generator	+0,"No error"\x0a
0.267301	>	generator	LANE4:SKEW?\x0a
0.267554	<	generator	+0.00000000E+00\x0a
0.267559	>	generator	LANE5:SKEW 0\x0a
0.267568	>	generator	SYST:ERR?\x0a
0.267861	<	generator	+0,"No error"\x0a
0.267880	>	generator	LANE5:SKEW?\x0a
0.268146	<	generator	+0.00000000E+00\x0a
0.268152	>	generator	PATT:SHAP 0\x0a
0.268162	>	generator	SYST:ERR?\x0a
0.268461	<	generator	+0,"No error"\x0a
0.268466	>	generator	PATT:SHAP?\x0a
0.268772	<	generator	0\x0a
0.268780	>	generator	PATT:RED 0\x0a
0.271744	>	generator	SYST:ERR?\x0a
0.272094	<	generator	+0,"No error"\x0a
0.272101	>	generator	PATT:RED?\x0a
0.272378	<	generator	0\x0a
0.272386	>	generator	PATT:GRE 0\x0a
0.272396	>	generator	SYST:ERR?\x0a
0.272709	<	generator	+0,"No error"\x0a
0.272719	>	generator	PATT:GRE?\x0a
0.272991	<	generator	0\x0a
0.272999	>	generator	PATT:BLUE 0\x0a
0.273009	>	generator	SYST:ERR?\x0a
0.273306	<	generator	+0,"No error"\x0a
0.273313	>	generator	PATT:BLUE?\x0a
0.273581	<	generator	0\x0a
0.273588	>	generator	PATT:ALT:GRAY 0\x0a
0.273610	>	generator	SYST:ERR?\x0a
0.273905	<	generator	+0,"No error"\x0a
0.273912	>	generator	PATT:ALT:GRAY?\x0a
0.274188	<	generator	0\x0a
0.274195	>	generator	PATT:ALT:DWEL 0\x0a
0.274205	>	generator	SYST:ERR?\x0a
0.274498	<	generator	+0,"No error"\x0a
0.274504	>	generator	PATT:ALT:DWEL?\x0a
0.274771	<	generator	+0.00000000E+00\x0a
0.274811	>	vbl_supply	VOLT:SLEW 960,(@1)\x0a
0.274828	>	vbl_supply	SYST:ERR?\x0a
0.275123	<	vbl_supply	+0,"No error"\x0a
0.275130	>	vbl_supply	VOLT:SLEW? (@1)\x0a
0.275409	<	vbl_supply	+9.60000000E+02\x0a
0.275417	>	vbl_supply	VOLT 0,(@1)\x0a
0.275427	>	vbl_supply	SYST:ERR?\x0a
0.275718	<	vbl_supply	+0,"No error"\x0a
0.275725	>	vbl_supply	VOLT? (@1)\x0a
0.276003	<	vbl_supply	+0.00000000E+00\x0a
0.276015	>	vbl_supply	ABOR:TRAN (@1);:VOLT:MODE FIX,(@1)\x0a
0.276027	>	vbl_supply	OUTP:PROT:CLE (@1)\x0a
0.276038	>	vbl_supply	VOLT:PROT 26.46,(@1)\x0a
0.276048	>	vbl_supply	SYST:ERR?\x0a
0.276412	<	vbl_supply	+0,"No error"\x0a
0.276418	>	vbl_supply	VOLT:PROT? (@1)\x0a
0.276694	<	vbl_supply	+2.64600000E+01\x0a
0.276705	>	vbl_supply	CURR 17,(@1)\x0a
0.276715	>	vbl_supply	SYST:ERR?\x0a
0.277003	<	vbl_supply	+0,"No error"\x0a
0.277009	>	vbl_supply	CURR? (@1)\x0a
0.277277	<	vbl_supply	+1.70000000E+01\x0a
0.277284	>	vbl_supply	CURR:PROT:STAT ON,(@1)\x0a
0.277294	>	vbl_supply	SYST:ERR?\x0a
0.277586	<	vbl_supply	+0,"No error"\x0a
0.277593	>	vbl_supply	CURR:PROT:STAT? (@1)\x0a
0.277864	<	vbl_supply	1\x0a
0.277878	>	vlcd_supply	VOLT:SLEW 2000,(@1)\x0a
0.277893	>	vlcd_supply	SYST:ERR?\x0a
0.278190	<	vlcd_supply	+0,"No error"\x0a
0.278199	>	vlcd_supply	VOLT:SLEW? (@1)\x0a
0.278479	<	vlcd_supply	+2.00000000E+03\x0a
0.278487	>	vlcd_supply	VOLT 0,(@1)\x0a
0.278497	>	vlcd_supply	SYST:ERR?\x0a
0.278815	<	vlcd_supply	+0,"No error"\x0a
0.278822	>	vlcd_supply	VOLT? (@1)\x0a
0.279096	<	vlcd_supply	+0.00000000E+00\x0a
0.279106	>	vlcd_supply	ABOR:TRAN (@1);:VOLT:MODE FIX,(@1)\x0a
0.279126	>	vlcd_supply	OUTP:PROT:CLE (@1)\x0a
0.279136	>	vlcd_supply	VOLT:PROT 13.86,(@1)\x0a
0.279145	>	vlcd_supply	SYST:ERR?\x0a
0.279475	<	vlcd_supply	+0,"No error"\x0a
0.279481	>	vlcd_supply	VOLT:PROT? (@1)\x0a
0.279745	<	vlcd_supply	+1.38600000E+01\x0a
0.279752	>	vlcd_supply	CURR 8,(@1)\x0a
0.279762	>	vlcd_supply	SYST:ERR?\x0a
0.280076	<	vlcd_supply	+0,"No error"\x0a
0.280082	>	vlcd_supply	CURR? (@1)\x0a
0.280356	<	vlcd_supply	+8.00000000E+00\x0a
0.280364	>	vlcd_supply	CURR:PROT:STAT ON,(@1)\x0a
0.280375	>	vlcd_supply	SYST:ERR?\x0a
0.280691	<	vlcd_supply	+0,"No error"\x0a
0.280703	>	vlcd_supply	CURR:PROT:STAT? (@1)\x0a
0.280989	<	vlcd_supply	1\x0a
0.281004	>	generator	SENS17:VOLT?\x0a
0.283318	<	generator	+5.00000000E+00\x0a
0.283348	>	vlcd_supply	OUTP ON,(@1)\x0a
0.283361	>	vlcd_supply	SYST:ERR?\x0a
0.283671	<	vlcd_supply	+0,"No error"\x0a
0.283680	>	vlcd_supply	OUTP? (@1)\x0a
0.283967	<	vlcd_supply	1\x0a
0.283981	>	vlcd_supply	VOLT:SLEW 2000,(@1)\x0a
0.283991	>	vlcd_supply	SYST:ERR?\x0a
0.284317	<	vlcd_supply	+0,"No error"\x0a
0.284329	>	vlcd_supply	VOLT:SLEW? (@1)\x0a
0.284663	<	vlcd_supply	+2.00000000E+03\x0a
0.284678	>	vlcd_supply	VOLT 12,(@1)\x0a
0.284689	>	vlcd_supply	SYST:ERR?\x0a
0.284997	<	vlcd_supply	+0,"No error"\x0a
0.285005	>	vlcd_supply	VOLT? (@1)\x0a
0.285287	<	vlcd_supply	+1.20000000E+01\x0a
0.291419	>	vlcd_supply	MEAS:VOLT? (@1)\x0a
0.312938	<	vlcd_supply	+1.19997072E+01\x0a
0.316688	>	generator	LINE1:LEV 3.3\x0a
0.316741	>	generator	SYST:ERR?\x0a
0.317123	<	generator	+0,"No error"\x0a
0.317135	>	generator	LINE1:LEV?\x0a
0.317419	<	generator	+3.30000000E+00\x0a
0.317429	>	generator	LINE1:STAT ON\x0a
0.317440	>	generator	SYST:ERR?\x0a
0.317754	<	generator	+0,"No error"\x0a
0.317764	>	generator	LINE1:STAT?\x0a
0.318034	<	generator	1\x0a
0.321166	>	generator	VID:STAT ON\x0a
0.321263	>	generator	SYST:ERR?\x0a
0.321541	<	generator	+0,"No error"\x0a
0.321548	>	generator	VID:STAT?\x0a
0.321852	<	generator	1\x0a
0.321878	>	vbl_supply	OUTP ON,(@1)\x0a
0.321894	>	vbl_supply	SYST:ERR?\x0a
0.322198	<	vbl_supply	+0,"No error"\x0a
0.322204	>	vbl_supply	OUTP? (@1)\x0a
0.322471	<	vbl_supply	1\x0a
0.322483	>	vbl_supply	VOLT:SLEW 960,(@1)\x0a
0.322494	>	vbl_supply	SYST:ERR?\x0a
0.322816	<	vbl_supply	+0,"No error"\x0a
0.322824	>	vbl_supply	VOLT:SLEW? (@1)\x0a
0.323097	<	vbl_supply	+9.60000000E+02\x0a
0.323104	>	vbl_supply	VOLT 24,(@1)\x0a
0.323114	>	vbl_supply	SYST:ERR?\x0a
0.323416	<	vbl_supply	+0,"No error"\x0a
0.323424	>	vbl_supply	VOLT? (@1)\x0a
0.323696	<	vbl_supply	+2.40000000E+01\x0a
0.348839	>	vbl_supply	MEAS:VOLT? (@1)\x0a
0.370261	<	vbl_supply	+2.39997072E+01\x0a
0.370340	>	generator	SENS17:VOLT?\x0a
0.372662	<	generator	+5.00000000E+00\x0a
0.373411	>	generator	LINE2:LEV 1.65\x0a
0.373426	>	generator	SYST:ERR?\x0a
0.373725	<	generator	+0,"No error"\x0a
0.373733	>	generator	LINE2:LEV?\x0a
0.373993	<	generator	+1.65000000E+00\x0a
0.373998	>	generator	LINE2:STAT ON\x0a
0.374008	>	generator	SYST:ERR?\x0a
0.374290	<	generator	+0,"No error"\x0a
0.374295	>	generator	LINE2:STAT?\x0a
0.374553	<	generator	1\x0a
0.374576	>	pwm_generator	OUTP1:LOAD INF\x0a
0.374591	>	pwm_generator	OUTP1:LOAD?\x0a
0.374880	<	pwm_generator	+9.90000000E+37\x0a
0.374887	>	pwm_generator	SOUR1:APPL:DC DEF,DEF,3.3\x0a
0.374898	>	pwm_generator	SYST:ERR?\x0a
0.395235	<	pwm_generator	+0,"No error"\x0a
0.395264	>	pwm_generator	SOUR1:FUNC?\x0a
0.395538	<	pwm_generator	DC\x0a
0.395544	>	pwm_generator	SOUR1:VOLT:OFFS?\x0a
0.395829	<	pwm_generator	+3.30000000E+00\x0a
0.395835	>	pwm_generator	OUTP1?\x0a
0.396095	<	pwm_generator	1\x0a
0.396118	>	vlcd_supply	MEAS:CURR? (@1)\x0a
0.417673	<	vlcd_supply	+3.74888159E-01\x0a
0.417713	>	vbl_supply	MEAS:CURR? (@1)\x0a
0.439040	<	vbl_supply	+6.02303251E-02\x0a
0.479348	>	generator	SENS17:VOLT?\x0a
0.481884	<	generator	+5.00000000E+00\x0a
0.583121	>	generator	SENS17:VOLT?\x0a
0.585573	<	generator	+5.00000000E+00\x0a
0.686568	>	generator	SENS17:VOLT?\x0a
0.689210	<	generator	+5.00000000E+00\x0a
0.790445	>	generator	SENS17:VOLT?\x0a
0.793092	<	generator	+5.00000000E+00\x0a
0.878517	>	generator	LINE3:LEV 3.3\x0a
0.878634	>	generator	SYST:ERR?\x0a
0.879380	<	generator	+0,"No error"\x0a
0.879400	>	generator	LINE3:LEV?\x0a
0.879690	<	generator	+3.30000000E+00\x0a
0.879702	>	generator	LINE3:STAT ON\x0a
0.879713	>	generator	SYST:ERR?\x0a
0.880043	<	generator	+0,"No error"\x0a
0.880053	>	generator	LINE3:STAT?\x0a
0.880331	<	generator	1\x0a
0.880350	>	generator	PATT:SHAP 0\x0a
0.880360	>	generator	SYST:ERR?\x0a
0.880676	<	generator	+0,"No error"\x0a
0.880692	>	generator	PATT:SHAP?\x0a
0.880958	<	generator	0\x0a
0.880967	>	generator	PATT:RED 682\x0a
0.880976	>	generator	SYST:ERR?\x0a
0.881292	<	generator	+0,"No error"\x0a
0.881299	>	generator	PATT:RED?\x0a
0.881568	<	generator	682\x0a
0.881577	>	generator	PATT:GRE 682\x0a
0.881586	>	generator	SYST:ERR?\x0a
0.881891	<	generator	+0,"No error"\x0a
0.881898	>	generator	PATT:GRE?\x0a
0.882184	<	generator	682\x0a
0.882195	>	generator	PATT:BLUE 682\x0a
0.882208	>	generator	SYST:ERR?\x0a
0.882535	<	generator	+0,"No error"\x0a
0.882545	>	generator	PATT:BLUE?\x0a
0.885349	<	generator	682\x0a
0.885400	>	generator	PATT:ALT:GRAY 0\x0a
0.885419	>	generator	SYST:ERR?\x0a
0.885768	<	generator	+0,"No error"\x0a
0.885781	>	generator	PATT:ALT:GRAY?\x0a
0.886100	<	generator	0\x0a
0.886113	>	generator	PATT:ALT:DWEL 0\x0a
0.886125	>	generator	SYST:ERR?\x0a
0.886449	<	generator	+0,"No error"\x0a
0.886459	>	generator	PATT:ALT:DWEL?\x0a
0.886756	<	generator	+0.00000000E+00\x0a
0.906954	>	generator	SENS17:VOLT?\x0a
0.909481	<	generator	+5.00000000E+00\x0a
0.926935	>	light_meter	MES,1\x0d
0.977318	<	light_meter	OK00,P1,0,0.2785049,0.2936771,189.735064,+0.02,-99999999\x0d
0.977394	>	generator	PATT:SHAP 0\x0a
0.977491	>	generator	SYST:ERR?\x0a
0.981407	<	generator	+0,"No error"\x0a
0.981464	>	generator	PATT:SHAP?\x0a
0.981758	<	generator	0\x0a
0.981773	>	generator	PATT:RED 1023\x0a
0.981786	>	generator	SYST:ERR?\x0a
0.982185	<	generator	+0,"No error"\x0a
0.982199	>	generator	PATT:RED?\x0a
0.982490	<	generator	1023\x0a
0.982503	>	generator	PATT:GRE 1023\x0a
0.982514	>	generator	SYST:ERR?\x0a
0.982879	<	generator	+0,"No error"\x0a
0.982889	>	generator	PATT:GRE?\x0a
0.983167	<	generator	1023\x0a
0.983176	>	generator	PATT:BLUE 1023\x0a
0.983187	>	generator	SYST:ERR?\x0a
0.983499	<	generator	+0,"No error"\x0a
0.983506	>	generator	PATT:BLUE?\x0a
0.983776	<	generator	1023\x0a
0.983783	>	generator	PATT:ALT:GRAY 0\x0a
0.983793	>	generator	SYST:ERR?\x0a
0.984138	<	generator	+0,"No error"\x0a
0.984145	>	generator	PATT:ALT:GRAY?\x0a
0.984415	<	generator	0\x0a
0.984421	>	generator	PATT:ALT:DWEL 0\x0a
0.984431	>	generator	SYST:ERR?\x0a
0.984741	<	generator	+0,"No error"\x0a
0.984760	>	generator	PATT:ALT:DWEL?\x0a
0.985196	<	generator	+0.00000000E+00\x0a
1.025386	>	generator	SENS17:VOLT?\x0a
1.027952	<	generator	+5.00000000E+00\x0a
1.028010	>	light_meter	MES,1\x0d
1.078308	<	light_meter	OK00,P1,0,0.2784563,0.2939901,458.715001,+0.02,-99999999\x0d
1.078394	>	generator	SENS1:VOLT?\x0a
1.080840	<	generator	+1.20000000E-01\x0a
1.081006	>	vlcd_supply	MEAS:CURR? (@1)\x0a
1.102456	<	vlcd_supply	+8.83256796E-01\x0a
1.102529	>	vbl_supply	MEAS:CURR? (@1)\x0a
1.126115	<	vbl_supply	+1.09191564E+01\x0a
1.126277	>	generator	SENS17:VOLT?\x0a
1.128771	<	generator	+5.00000000E+00\x0a
1.128866	>	generator	PATT:SHAP 1\x0a
1.128888	>	generator	SYST:ERR?\x0a
1.129531	<	generator	+0,"No error"\x0a
1.129542	>	generator	PATT:SHAP?\x0a
1.129856	<	generator	1\x0a
1.129868	>	generator	PATT:RED 1023\x0a
1.129880	>	generator	SYST:ERR?\x0a
1.130206	<	generator	+0,"No error"\x0a
1.130218	>	generator	PATT:RED?\x0a
1.130533	<	generator	1023\x0a
1.130544	>	generator	PATT:GRE 1023\x0a
1.130556	>	generator	SYST:ERR?\x0a
1.130878	<	generator	+0,"No error"\x0a
1.130886	>	generator	PATT:GRE?\x0a
1.131168	<	generator	1023\x0a
1.131177	>	generator	PATT:BLUE 1023\x0a
1.131188	>	generator	SYST:ERR?\x0a
1.131506	<	generator	+0,"No error"\x0a
1.131512	>	generator	PATT:BLUE?\x0a
1.131784	<	generator	1023\x0a
1.131792	>	generator	PATT:ALT:GRAY 0\x0a
1.131830	>	generator	SYST:ERR?\x0a
1.132162	<	generator	+0,"No error"\x0a
1.132169	>	generator	PATT:ALT:GRAY?\x0a
1.132446	<	generator	0\x0a
1.132455	>	generator	PATT:ALT:DWEL 0\x0a
1.132467	>	generator	SYST:ERR?\x0a
1.132774	<	generator	+0,"No error"\x0a
1.132790	>	generator	PATT:ALT:DWEL?\x0a
1.133094	<	generator	+0.00000000E+00\x0a
1.173268	>	vlcd_supply	MEAS:VOLT? (@1)\x0a
1.194791	<	vlcd_supply	+1.20003274E+01\x0a
1.194903	>	vlcd_supply	MEAS:CURR? (@1)\x0a
1.216366	<	vlcd_supply	+6.29318034E-01\x0a
1.216492	>	generator	PATT:SHAP 0\x0a
1.216519	>	generator	SYST:ERR?\x0a
1.217246	<	generator	+0,"No error"\x0a
1.217264	>	generator	PATT:SHAP?\x0a
1.217550	<	generator	0\x0a
1.217562	>	generator	PATT:RED 1023\x0a
1.217573	>	generator	SYST:ERR?\x0a
1.217899	<	generator	+0,"No error"\x0a
1.217908	>	generator	PATT:RED?\x0a
1.218217	<	generator	1023\x0a
1.218231	>	generator	PATT:GRE 1023\x0a
1.218246	>	generator	SYST:ERR?\x0a
1.218597	<	generator	+0,"No error"\x0a
1.218608	>	generator	PATT:GRE?\x0a
1.218902	<	generator	1023\x0a
1.218914	>	generator	PATT:BLUE 1023\x0a
1.218927	>	generator	SYST:ERR?\x0a
1.219280	<	generator	+0,"No error"\x0a
1.219289	>	generator	PATT:BLUE?\x0a
1.219549	<	generator	1023\x0a
1.219556	>	generator	PATT:ALT:GRAY 0\x0a
1.219566	>	generator	SYST:ERR?\x0a
1.219871	<	generator	+0,"No error"\x0a
1.219878	>	generator	PATT:ALT:GRAY?\x0a
1.220149	<	generator	0\x0a
1.220155	>	generator	PATT:ALT:DWEL 0\x0a
1.220165	>	generator	SYST:ERR?\x0a
1.220487	<	generator	+0,"No error"\x0a
1.220492	>	generator	PATT:ALT:DWEL?\x0a
1.220755	<	generator	+0.00000000E+00\x0a
1.240936	>	generator	SENS17:VOLT?\x0a
1.243462	<	generator	+5.00000000E+00\x0a
1.260903	>	vlcd_supply	MEAS:VOLT? (@1)\x0a
1.282452	<	vlcd_supply	+1.20005972E+01\x0a
1.282521	>	vlcd_supply	MEAS:CURR? (@1)\x0a
1.303991	<	vlcd_supply	+8.83778516E-01\x0a
1.304096	>	vbl_supply	MEAS:VOLT? (@1)\x0a
1.325529	<	vbl_supply	+2.40003274E+01\x0a
1.325598	>	vbl_supply	MEAS:CURR? (@1)\x0a
1.347057	<	vbl_supply	+1.09196797E+01\x0a
1.347211	>	generator	SENS17:VOLT?\x0a
1.349635	<	generator	+5.00000000E+00\x0a
1.351117	>	generator	LINE3:STAT OFF\x0a
1.351327	>	generator	SYST:ERR?\x0a
1.351726	<	generator	+0,"No error"\x0a
1.351745	>	generator	LINE3:STAT?\x0a
1.352046	<	generator	0\x0a
1.355381	>	pwm_generator	OUTP1 0\x0a
1.355489	>	pwm_generator	SYST:ERR?\x0a
1.355895	<	pwm_generator	+0,"No error"\x0a
1.355910	>	pwm_generator	OUTP1?\x0a
1.356204	<	pwm_generator	0\x0a
1.356312	>	generator	LINE2:STAT OFF\x0a
1.356330	>	generator	SYST:ERR?\x0a
1.356668	<	generator	+0,"No error"\x0a
1.356681	>	generator	LINE2:STAT?\x0a
1.357016	<	generator	0\x0a
1.365859	>	vbl_supply	OUTP OFF,(@1)\x0a
1.366076	>	vbl_supply	SYST:ERR?\x0a
1.366384	<	vbl_supply	+0,"No error"\x0a
1.366400	>	vbl_supply	OUTP? (@1)\x0a
1.366710	<	vbl_supply	0\x0a
1.382735	>	vbl_supply	MEAS:VOLT? (@1)\x0a
1.404337	<	vbl_supply	+5.97190519E-04\x0a
1.557216	>	generator	VID:STAT OFF\x0a
1.557445	>	generator	SYST:ERR?\x0a
1.558053	<	generator	+0,"No error"\x0a
1.558065	>	generator	VID:STAT?\x0a
1.558351	<	generator	0\x0a
1.561483	>	generator	LINE1:STAT OFF\x0a
1.561587	>	generator	SYST:ERR?\x0a
1.561961	<	generator	+0,"No error"\x0a
1.561975	>	generator	LINE1:STAT?\x0a
1.562260	<	generator	0\x0a
1.565422	>	vlcd_supply	OUTP OFF,(@1)\x0a
1.565527	>	vlcd_supply	SYST:ERR?\x0a
1.565910	<	vlcd_supply	+0,"No error"\x0a
1.565924	>	vlcd_supply	OUTP? (@1)\x0a
1.566206	<	vlcd_supply	0\x0a
1.574299	>	vlcd_supply	MEAS:VOLT? (@1)\x0a
1.595863	<	vlcd_supply	+2.04308687E-05\x0a
1.597441	run	verdict	pass
