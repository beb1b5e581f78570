// Tasks written to develop against. Each is rows of `input => output`, with several inputs divided by ` | `.

export const TASKS: Record<string, string> = {
  'last word': 'Ada King Lovelace => Lovelace; Alan Turing => Turing; Grace B. Murray Hopper => Hopper; Plato => Plato',
  'initial and surname': 'Turing, Alan => A. Turing; Hopper, Grace => G. Hopper; de Morgan, Augustus => A. de Morgan',
  initials: 'Ada King Lovelace => AKL; alan turing => AT; Emmy Noether => EN; Sophie Marie Claire Germain => SMCG',
  login: 'Ada | King => aking; Emmy | Noether => enoether; Alan | Turing => aturing',
  'name from address':
    'ada.king@example.org => Ada King; emmy.noether@uni.example => Emmy Noether; al.turing@a.b.example => Al Turing',
  domain:
    'https://www.example.org/a/b => example.org; http://shop.example/x => shop.example; https://www.test.example => test.example; http://a.example/?q=1 => a.example',
  'file type': 'report.final.pdf => PDF; a.xlsx => XLSX; c:/old.files/notes.txt => TXT',
  'value of a key': 'a=1,id=77,b=x => 77; id=5,c=2 => 5; z=9,y=8,id=1234 => 1234; id=6 => 6',
  town: '12 High St, Leeds, LS1 4AB => Leeds; Flat 2, 9 Mill Rd, York, YO1 7HH => York; 1 Quay, St Ives, TR26 1AA => St Ives',
  state:
    '1 Elm St, Austin, TX 73301 => TX; 99 Oak Ave Apt 4, San Jose, CA 95112 => CA; 5 Pine Rd, Reno, NV 89501-1234 => NV',
  phone:
    '(202) 555-0143 => 202-555-0143; 202.555.0188 => 202-555-0188; 3035550101 => 303-555-0101; 415 555 0172 => 415-555-0172',
  'area code if any':
    '425-555-0101 => (425) 555-0101; 555-0188 => 555-0188; 206-555-0123 => (206) 555-0123; 555-0777 => 555-0777',
  slug: 'Hello Big World => hello-big-world; One two => one-two; A B C D => a-b-c-d',
  'padded code': '7 => ID-0007; 315 => ID-0315; 12345 => ID-12345',
  'two places': '3.14159 => 3.14; 2.5 => 2.50; 10 => 10.00; 0.999 => 1.00; -4.567 => -4.57',
  'nearest fifty': '112 => 100; 130 => 150; 974 => 950; 25 => 50; 1249 => 1250',
  'up to a hundred': '112 => 200; 30 => 100; 974 => 1000; 400 => 400',
  'down to a half': '1.7 => 1.5; 2.2 => 2.0; 9.99 => 9.5; 0.5 => 0.5',
  thousands: '12345 => 12.3K; 999 => 1.0K; 2500000 => 2500.0K; 48250 => 48.3K',
  percent: '0.256 => 25.6%; 0.5 => 50.0%; 0.0349 => 3.5%',
  'German amount': '1234.5 => 1.234,50 €; 12 => 12,00 €; 9876543.219 => 9.876.543,22 €',
  'price in text': 'costs $1,299.49 net => 1299; only $15.80! => 16; $7 => 7',
  decade: '34 => 30-39; 7 => 0-9; 50 => 50-59; 118 => 110-119',
  'band from one': '34 => 26-50; 7 => 1-25; 50 => 26-50; 118 => 101-125; 76 => 76-100',
  'band of 500': '1234 => 1000 - 1500; 20 => 0 - 500; 7777 => 7500 - 8000',
  product: '3 | 2.5 => 7.5; 4 | 11 => 44; 7 | 0.1 => 0.7',
  quarter: '2026-02-14 => Q1 2026; 2025-11-03 => Q4 2025; 2026-07-01 => Q3 2026',
  'date respelt': 'sent 3/14/2026 by post => 14 Mar 2026; sent 11/2/2025 by van => 2 Nov 2025; 7/30/26 => 30 Jul 2026',
  'mixed dates':
    '5 March 2021 => 2021-03-05; Dec 25th, 1999 => 1999-12-25; 2010/7/4 => 2010-07-04; 31.01.2020 => 2020-01-31; 20180203 => 2018-02-03',
  weekday: '14.02.2026 => Saturday; 03.11.2025 => Monday; 01.07.2026 => Wednesday',
  ordinal: '2026-02-14 => February 14th; 2025-11-03 => November 3rd; 2026-07-21 => July 21st; 2026-07-12 => July 12th',
  'no year': 'Mar 5 => 03/05; December 25 => 12/25; Feb 29 => 02/29',
  'week of': '2026-02-14 => 9 Feb - 15 Feb; 2025-12-31 => 29 Dec - 4 Jan; 2026-07-06 => 6 Jul - 12 Jul',
  'years of a date': '4 May 1987 => 1980s; 1 Jan 2003 => 2000s; 9 Sep 1999 => 1990s',
  'twelve hours': '17:05 => 5:05pm; 08:30 => 8:30am; 00:10 => 12:10am; 12:00 => 12:00pm',
  'to 24 hours': '5:05 PM => 17:05; 8:30 am => 08:30; 12:10 AM => 00:10; 7pm => 19:00',
  'half hour': '08:47:10 => 8:30 AM; 13:05:00 => 1:00 PM; 17:31:59 => 5:30 PM; 10:29:00 => 10:00 AM',
  'nearest quarter':
    '3/4/2020 8:53 => 09:00; 3/4/2020 13:05 => 13:00; 12/14/2020 17:38 => 17:45; 1/1/2021 23:59 => 00:00; 1/1/2021 10:20 => 10:15',
  'two-hour slot':
    '8:47 AM => 8:00 AM-10:00 AM; 11:30 AM => 10:00 AM-12:00 PM; 11:10 PM => 10:00 PM-12:00 AM; 1:15 PM => 12:00 PM-2:00 PM',
  'hour slot':
    'Mon 6 Jan 2020 14:22:07 => 2PM-3PM; Tue 7 Jan 2020 09:59:00 => 9AM-10AM; Wed 8 Jan 2020 11:01:00 => 11AM-12PM',
  'log line':
    '[2020-01-06 14:22:07] WARN disk: 91% full => 14:22 WARN; [2020-01-07 09:59:00] ERROR net: down => 09:59 ERROR',
  'middle initial':
    'Ada King Lovelace => Lovelace, A. K.; Grace Brewster Hopper => Hopper, G. B.; Mary Ann Evans => Evans, M. A.',
  'no title': 'Dr. Ada King => Ada King; Mr Alan Turing => Alan Turing; Prof. Emmy A. Noether => Emmy A. Noether',
  'street name': '12 High St, Leeds => High St; 9001 Old Mill Road, York => Old Mill Road; 3 Quay, St Ives => Quay',
  'to a thousand': '12,345.6 => 12,000; 999 => 1,000; 2,500,499 => 2,500,000; 48,750.25 => 49,000',
  'at least two places': '1.5 => 1.50; 2 => 2.00; 10.126 => 10.13; .4 => 0.40',
  'padded amount': '3.5 => 003.50; 12.345 => 012.35; 100 => 100.00',
  'down to tenths': '1.78 => 1.7; 2.21 => 2.2; 9.99 => 9.9; 4 => 4',
  'small range': '0.34 => 0.3-0.4; 1.27 => 1.2-1.3; 0.86 => 0.8-0.9',
  'month and year': '12/31/1999 11:59:00 PM => Dec-99; 1/2/2003 4:05:06 AM => Jan-03; 07/14/2021 => Jul-21',
  'compact date': '14 Feb 2026 => 20260214; 3 Nov 2025 => 20251103; 1 Jul 2026 => 20260701',
  'from compact': '03241999 => Mar 24, 1999; 11032025 => Nov 3, 2025; 01012000 => Jan 1, 2000',
  'year alone': '1743 => 1743; 4 May 1987 => 1987; 2003-01-01 => 2003; 12/25/2010 => 2010',
  'day or year': '4 May 1987 => 05/04/1987; 2003 => 2003; 9 Sep 1999 => 09/09/1999; 1850 => 1850',
  'quarter-hour range': '10:07:33 => 10:00-10:14; 23:52:01 => 23:45-23:59; 04:30:00 => 04:30-04:44',
  'date and slot':
    '2016-06-06T17:20:11 => Jun 6, 5PM-6PM; 2017-12-31T23:40:00 => Dec 31, 11PM-12AM; 2015-01-15T09:05:00 => Jan 15, 9AM-10AM',
  'two kinds': 'UK-1001 => 1001; n/a => none; FR-27 => 27; pending => none; DE-350 => 350; unknown => none',
};
