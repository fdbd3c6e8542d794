<?xml version="1.0" encoding="UTF-8"?>
<diagram xmlns="urn:diagram-surface" version="1">
  <node id="title" type="title" shape="Text" x="-4" y="0" width="480" height="40" z="1" label="From cart to doorstep">
    <style fontSize="26" fontWeight="700" textAlign="left"/>
  </node>
  <node id="subtitle" shape="Text" x="-4" y="38" width="480" height="26" z="2" label="What happens to an order, and who does it">
    <style textAlign="left" textColor="light-dark(#5b6472,#a3acba)"/>
  </node>
  <node id="customer" type="swimlane" shape="Swimlane" x="0" y="84" width="800" height="152" z="3" label="Customer">
    <style textRotation="-90" fontWeight="700" fill="light-dark(#f7f9fc,#1c2028)" stroke="light-dark(#d5dbe6,#3a414f)" strokeWidth="1"/>
  </node>
  <node id="shop" type="swimlane" shape="Swimlane" x="0" y="248" width="800" height="152" z="4" label="Shop">
    <style textRotation="-90" fontWeight="700" fill="light-dark(#f7f9fc,#1c2028)" stroke="light-dark(#d5dbe6,#3a414f)" strokeWidth="1"/>
  </node>
  <node id="warehouse" type="swimlane" shape="Swimlane" x="0" y="412" width="800" height="152" z="5" label="Warehouse">
    <style textRotation="-90" fontWeight="700" fill="light-dark(#f7f9fc,#1c2028)" stroke="light-dark(#d5dbe6,#3a414f)" strokeWidth="1"/>
  </node>
  <node id="start" shape="Terminator" x="60" y="136" width="128" height="48" parent="customer" z="6" label="Cart is ready">
    <style fill="light-dark(#d9f5e3,#153c2b)" stroke="light-dark(#15803d,#5fd08f)"/>
  </node>
  <node id="pay" shape="AlternateProcess" x="252" y="130" width="128" height="60" parent="customer" z="7" label="Pay for the order">
    <style fill="light-dark(#dbeafe,#1b3158)" stroke="light-dark(#2563eb,#7aaaff)"/>
  </node>
  <node id="receipt" shape="Document" x="460" y="126" width="112" height="68" parent="customer" z="8" label="Receipt">
    <style fill="light-dark(#ebe5fe,#33275c)" stroke="light-dark(#7242dc,#b49bff)"/>
  </node>
  <node id="end" shape="Terminator" x="644" y="136" width="128" height="48" parent="customer" z="9" label="Parcel arrives">
    <style fill="light-dark(#d9f5e3,#153c2b)" stroke="light-dark(#15803d,#5fd08f)"/>
  </node>
  <node id="retry" shape="AlternateProcess" x="60" y="294" width="128" height="60" parent="shop" z="10" label="Ask for another card">
    <style fill="light-dark(#fee2e2,#4c1f24)" stroke="light-dark(#d02a3a,#ff8f8f)"/>
  </node>
  <node id="paid" shape="Decision" x="244" y="272" width="144" height="104" parent="shop" z="11" label="Payment accepted?">
    <style fill="light-dark(#fef1c7,#45350f)" stroke="light-dark(#b45309,#f2bd4b)"/>
  </node>
  <node id="confirm" shape="AlternateProcess" x="452" y="294" width="128" height="60" parent="shop" z="12" label="Confirm the order">
    <style fill="light-dark(#dbeafe,#1b3158)" stroke="light-dark(#2563eb,#7aaaff)"/>
    <data>{"team":"Checkout","minutes":2}</data>
  </node>
  <node id="ship" shape="AlternateProcess" x="644" y="294" width="128" height="60" parent="shop" z="13" label="Ship, and send a tracking link">
    <style fill="light-dark(#dbeafe,#1b3158)" stroke="light-dark(#2563eb,#7aaaff)"/>
  </node>
  <node id="stock" shape="Cylinder" x="80" y="444" width="88" height="88" parent="warehouse" z="14" label="Stock">
    <style fill="light-dark(#ebe5fe,#33275c)" stroke="light-dark(#7242dc,#b49bff)"/>
  </node>
  <node id="reorder" shape="AlternateProcess" x="252" y="458" width="128" height="60" parent="warehouse" z="15" label="Reorder from the supplier">
    <style fill="light-dark(#fee2e2,#4c1f24)" stroke="light-dark(#d02a3a,#ff8f8f)"/>
  </node>
  <node id="available" shape="Decision" x="448" y="440" width="136" height="96" parent="warehouse" z="16" label="In stock?">
    <style fill="light-dark(#fef1c7,#45350f)" stroke="light-dark(#b45309,#f2bd4b)"/>
  </node>
  <node id="pack" shape="AlternateProcess" x="644" y="458" width="128" height="60" parent="warehouse" z="17" label="Pick and pack">
    <style fill="light-dark(#dbeafe,#1b3158)" stroke="light-dark(#2563eb,#7aaaff)"/>
  </node>
  <node id="tip" type="comment" shape="Note" x="0" y="592" width="300" height="60" z="18" label="Drag in a shape, draw a line from its edge, and double-click to write on either.">
    <style fill="light-dark(#fef1c7,#45350f)" stroke="light-dark(#b45309,#f2bd4b)" strokeWidth="1" fontSize="13" textAlign="left"/>
  </node>
  <connection id="start-pay" from="start" to="pay" line-type="ElbowArrow" z="19"/>
  <connection id="pay-paid" from="pay" to="paid" line-type="ElbowArrow" z="20"/>
  <connection id="paid-retry" from="paid" to="retry" line-type="ElbowArrow" z="21" label="No"/>
  <connection id="paid-confirm" from="paid" to="confirm" line-type="ElbowArrow" z="22" label="Yes"/>
  <connection id="retry-pay" from="retry" from-point="top" to="pay" to-at="0.2 1" line-type="ElbowArrow" z="23">
    <waypoint x="200" y="216" pin="y"/>
  </connection>
  <connection id="confirm-receipt" from="confirm" to="receipt" line-type="ElbowArrow" z="24">
    <style dash="6 4"/>
  </connection>
  <connection id="confirm-available" from="confirm" to="available" line-type="ElbowArrow" z="25"/>
  <connection id="available-reorder" from="available" to="reorder" line-type="ElbowArrow" z="26" label="No"/>
  <connection id="available-pack" from="available" to="pack" line-type="ElbowArrow" z="27" label="Yes"/>
  <connection id="reorder-stock" from="reorder" to="stock" line-type="ElbowArrow" z="28">
    <style dash="6 4"/>
  </connection>
  <connection id="pack-ship" from="pack" to="ship" line-type="ElbowArrow" z="29"/>
  <connection id="ship-end" from="ship" to="end" line-type="ElbowArrow" z="30"/>
</diagram>
