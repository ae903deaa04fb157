<?xml version="1.0" encoding="utf-8"?>
<testsuites>
  <testsuite name="shop">
    <testcase classname="Cart" name="adds" time="41.5"/>
    <testcase classname="Cart" name="empties" time="0.0"/>
    <testcase classname="Checkout" name="pays" time="60.2"/>
    <testcase classname="Checkout" name="refunds" time="20.3"/>
    <testcase classname="Login" name="locks" time="14.0"/>
    <testcase classname="Search" name="ranks" time="23.9"/>
  </testsuite>
</testsuites>
