; An intruder who already holds the historian writes to a second controller.
; shield: flaw
(define (problem flaw-from-dmz)
  (:domain plant-firewall)
  (:objects laptop historian jump hmi plc plc2 - host office dmz control cell - zone https smb rdp sql ntp - service)
  (:init (in laptop office) (in historian dmz) (in jump dmz) (in hmi control) (in plc cell) (reads-mail laptop) (desk laptop)
         (listens historian https) (listens historian sql) (listens jump rdp) (listens jump ntp) (listens jump smb)
         (listens hmi rdp) (listens hmi smb) (listens plc modbus) (unpatched historian https) (unpatched hmi smb)
         (remote-login rdp) (permit office dmz https) (permit office dmz rdp) (permit office control smb)
         (permit dmz control rdp) (permit dmz cell modbus) (permit control dmz sql) (permit control dmz ntp)
         (permit control dmz smb) (permit control cell modbus) (owned historian) (in plc2 cell) (listens plc2 modbus))
  (:goal (sabotaged plc2)))
