<?xml version="1.0" encoding="UTF-8"?>
<!-- An emergency cooling system with made-up figures. Any one of three pump trains is enough. -->
<opsa-mef>
  <define-fault-tree name="cooling">
    <define-gate name="no-cooling">
      <label>No water reaches the vessel on demand</label>
      <or>
        <and>
          <gate name="train-a"/>
          <gate name="train-b"/>
          <gate name="train-c"/>
        </and>
        <and>
          <gate name="no-signal"/>
          <basic-event name="operator"/>
        </and>
      </or>
    </define-gate>
    <define-gate name="train-a">
      <or><basic-event name="pump-a"/><basic-event name="valve-a"/><gate name="no-power"/></or>
    </define-gate>
    <define-gate name="train-b">
      <or><basic-event name="pump-b"/><basic-event name="valve-b"/><gate name="no-power"/></or>
    </define-gate>
    <define-gate name="train-c">
      <or><basic-event name="turbine-pump"/><basic-event name="valve-c"/></or>
    </define-gate>
    <define-gate name="no-power">
      <and><basic-event name="grid"/><basic-event name="diesel"/></and>
    </define-gate>
    <define-gate name="no-signal">
      <atleast min="2">
        <basic-event name="sensor-1"/>
        <basic-event name="sensor-2"/>
        <basic-event name="sensor-3"/>
      </atleast>
    </define-gate>
  </define-fault-tree>
  <define-CCF-group name="motor-pumps" model="beta-factor">
    <members><basic-event name="pump-a"/><basic-event name="pump-b"/></members>
    <distribution><float value="0.003"/></distribution>
    <factor><float value="0.05"/></factor>
  </define-CCF-group>
  <model-data>
    <define-parameter name="valve-stuck">
      <exponential><float value="2e-7"/><system-mission-time/></exponential>
    </define-parameter>
    <define-basic-event name="valve-a"><parameter name="valve-stuck"/></define-basic-event>
    <define-basic-event name="valve-b"><parameter name="valve-stuck"/></define-basic-event>
    <define-basic-event name="valve-c"><parameter name="valve-stuck"/></define-basic-event>
    <define-basic-event name="turbine-pump"><float value="0.02"/></define-basic-event>
    <define-basic-event name="grid"><float value="0.005"/></define-basic-event>
    <define-basic-event name="diesel"><float value="0.03"/></define-basic-event>
    <define-basic-event name="sensor-1"><float value="0.002"/></define-basic-event>
    <define-basic-event name="sensor-2"><float value="0.002"/></define-basic-event>
    <define-basic-event name="sensor-3"><float value="0.002"/></define-basic-event>
    <define-basic-event name="operator"><float value="0.1"/></define-basic-event>
  </model-data>
</opsa-mef>
